"""The one child process that runs tvs's commands, spoken to over its pipes."""

import atexit
import base64
import contextlib
import os
import shutil
import signal
import subprocess
import tempfile
import threading
import warnings
from collections.abc import Iterator
from pathlib import Path

BUNDLE = Path(__file__).with_name("_java")
"""Where a wheel from build-wheel holds the launcher and the jars."""

_BAD_INPUT = 2
_REPLY = b"tvs-reply "
_SETTINGS = ("TVS_COMMAND", "TVS_JAVA_OPTS", "TVS_CLASSPATH", "JAVA_HOME")
_SECONDS_TO_END = 10


class TvsWarning(UserWarning):
    """Something to know before trusting a result."""


def _launcher() -> list[str]:
    named = os.environ.get("TVS_COMMAND")
    if not named and BUNDLE.is_dir():
        # An installer need not keep the script's permission to run.
        return [str(BUNDLE / "bin/tvs.cmd")] if os.name == "nt" else ["bash", f"{BUNDLE}/bin/tvs"]
    found = shutil.which(named or "tvs")
    if found is None:
        raise RuntimeError(
            f"TVS_COMMAND is {named}, which is not a program"
            if named
            else "tvs is not on the PATH; put it there, or set TVS_COMMAND to its launcher"
        )
    return [found]


def _surroundings() -> list[str | None]:
    """Returns what a child takes from this process when it starts."""
    return [os.getcwd(), *map(os.environ.get, _SETTINGS)]


class Session:
    """A running `tvs serve`. It ends, and deletes its folder, when its input closes."""

    def __init__(self) -> None:
        self.surroundings = _surroundings()
        self._folder: Path | None = None
        command = [*_launcher(), "serve"]
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (close() closes it)
        # In a session of its own, it is spared the Ctrl-C that is meant for other work.
        self.process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            start_new_session=True,
        )
        self._folder = Path(self._exchange(b"")[1])

    def new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self._folder))

    def run(self, *arguments: str, data: Path) -> None:
        """Runs a command. Its messages lose the name of `data`, which the user never saw."""
        code, text = self._exchange(
            b" ".join(base64.b64encode(a.encode()) for a in arguments) + b"\n"
        )
        text = text.replace(f"{data}: ", "").replace("\r\n", "\n")
        if code:
            message = text.removeprefix("tvs: ").strip()
            raise ValueError(message) if code == _BAD_INPUT else RuntimeError(message)
        for warning in f"\n{text}".split("\nwarning: ")[1:]:
            warnings.warn(warning.strip(), TvsWarning, stacklevel=3)

    def close(self) -> None:
        for pipe in filter(None, (self.process.stdin, self.process.stdout)):
            with contextlib.suppress(OSError):
                pipe.close()
        try:
            self.process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self._log.close()
        if self._folder is not None:
            # A child that was killed has left its folder, which lies in a private one.
            shutil.rmtree(self._folder.parent, ignore_errors=True)
            self._folder = None

    def _exchange(self, request: bytes) -> tuple[int, str]:
        requests, replies = self.process.stdin, self.process.stdout
        assert requests is not None and replies is not None  # noqa: PT018
        if hasattr(signal, "siginterrupt"):
            # Importing Polars makes a read go on through Ctrl-C.
            signal.siginterrupt(signal.SIGINT, True)
        try:
            with contextlib.suppress(BrokenPipeError):
                requests.write(request)
                requests.flush()
            # The JVM's own logging may share the pipe.
            for line in replies:
                if line.startswith(_REPLY):
                    code, text = line.removeprefix(_REPLY).split(b" ")
                    return int(code), base64.b64decode(text).decode()
            status = self.process.wait()
            self._log.seek(0)
            said = self._log.read().decode(errors="replace").strip()
            raise RuntimeError(f"tvs ended with status {status}. {said}".strip())
        except BaseException:
            # Ctrl-C comes here too, and so stops the work.
            self.close()
            raise


_lock = threading.Lock()
_current: Session | None = None


@contextlib.contextmanager
def borrow() -> Iterator[tuple[Session, Path]]:
    """Lends the session, started if need be, to one thread at a time, with a folder for files."""
    global _current
    with _lock:
        if _current and (
            _current.process.poll() is not None or _current.surroundings != _surroundings()
        ):
            _end()
        _current = _current or Session()
        folder = _current.new_folder()
        try:
            yield _current, folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)


@atexit.register
def _end() -> None:
    global _current
    if _current:
        _current.close()
    _current = None


def _forget() -> None:
    """A forked process must neither use its parent's child, nor keep it alive."""
    global _current, _lock
    if _current:
        # Closing a buffered pipe would wait for a lock that another thread may have held.
        with open(os.devnull, "r+b") as nowhere:
            for pipe in filter(None, (_current.process.stdin, _current.process.stdout)):
                if not pipe.closed:
                    os.dup2(nowhere.fileno(), pipe.fileno())
    _current, _lock = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget)
