"""The life of the child process. Some tests run a Python of their own, to end or interrupt it."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import tvs
from tvs import SparseClustering, _session

FIT = """
import numpy, sys, tvs, warnings
warnings.simplefilter("ignore")
x = numpy.random.default_rng(0).random((60, 300))
tvs.SparseClustering(2).fit(x)
print(tvs._session._current.process.pid, flush=True)
"""
ENDLESS = ["--method", "tvs", "--rounds", "5000000", "--set", "tvs.patience=0"]


def child():
    return _session._current.process


def python(script, temporary):
    environment = {
        **os.environ,
        "PYTHONPATH": str(Path(tvs.__file__).parents[1]),
        "TMPDIR": str(temporary),
        "TVS_JAVA_OPTS": f"-Djava.io.tmpdir={temporary}",
    }
    return subprocess.Popen([sys.executable, "-c", script], env=environment, stdout=subprocess.PIPE)


def running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] not in ("", "Z")


def eventually(holds):
    for _ in range(600):
        if holds():
            return True
        time.sleep(0.1)
    return False


def test_one_child_serves_every_fit_and_outlives_bad_input(frame):
    SparseClustering(3).fit(frame)
    first = child()
    with pytest.raises(ValueError, match="1000"):
        SparseClustering(1000).fit(frame)
    SparseClustering(3).fit(frame)
    assert child() is first


def test_a_dead_child_is_replaced_and_its_folder_removed(frame):
    fitted = SparseClustering(3).fit(frame)
    folder = _session._current.new_folder().parent
    child().kill()
    child().wait()
    assert list(fitted.predict(frame)) == list(fitted.labels_)
    assert not folder.exists()


@pytest.fixture
def interruptible():
    """A shell's background job starts with SIGINT ignored, and Python then leaves it so."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


def test_ctrl_c_stops_the_work(frame, interruptible):
    SparseClustering(3).fit(frame)
    worker = child()
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        SparseClustering(3, flags=ENDLESS).fit(frame)
    assert worker.poll() is not None
    assert SparseClustering(3).fit(frame).n_clusters_ == 3


def test_a_parent_that_ends_leaves_no_child_and_no_file(tmp_path):
    with python(FIT, tmp_path) as parent:
        pid = int(parent.stdout.readline())
    assert not running(pid)
    assert not list(tmp_path.iterdir())


def test_a_parent_killed_in_a_fit_leaves_no_child_and_no_file(tmp_path):
    with python(f"{FIT}tvs.SparseClustering(2, flags={ENDLESS}).fit(x)", tmp_path) as parent:
        pid = int(parent.stdout.readline())
        assert eventually(lambda: list(tmp_path.rglob("X.h5ad")))
        parent.kill()
    assert eventually(lambda: not running(pid))
    assert not list(tmp_path.iterdir())


def fit_elsewhere(frame):
    SparseClustering(3).fit(frame)
    return child().pid


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_has_a_child_of_its_own(frame):
    own = fit_elsewhere(frame)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(fit_elsewhere, (frame,)) != own
    assert fit_elsewhere(frame) == own


def test_a_missing_launcher_is_said_plainly(frame, monkeypatch, tmp_path):
    monkeypatch.setenv("TVS_COMMAND", str(tmp_path / "tvs"))
    with pytest.raises(RuntimeError, match=r"TVS_COMMAND is .* not a program"):
        SparseClustering(3).fit(frame)


def test_a_missing_or_old_java_is_said_plainly(frame, monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(RuntimeError, match="Java 17 or later is needed; install it"):
        SparseClustering(3).fit(frame)
    java = tmp_path / "bin/java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n")
    java.chmod(0o755)
    with pytest.raises(RuntimeError, match=r"Java 17 or later is needed, but .* is 11\.0\.2"):
        SparseClustering(3).fit(frame)
