"""What errors and warnings call each setting, in the terms of the function that the user called."""

import contextlib
from collections.abc import Iterator, Mapping
from contextvars import ContextVar

_PARAMETERS = {
    "k": "n_clusters='{}'",
    "preprocess": "preprocess='{}'",
    "missing": "missing='{}'",
    "markers": "markers={}",
    "max-features": "max_features={}",
    "resamples": "resamples={}",
    "rename": "rename",
    "certify": "certify=True",
    "as-is": "as_is=True",
}
ESTIMATOR = _PARAMETERS | {
    "guide-column": "guides",
    "subject-column": "subjects=metadata['{}']",
    "batch-column": "batches=metadata['{}']",
    "covariate": "covariates",
    "describe": "describe",
}
SCANPY = _PARAMETERS | {
    "guide-column": "guide_key='{}'",
    "subject-column": "subject_key='{}'",
    "batch-column": "batch_key='{}'",
    "covariate": "covariate_keys='{}'",
    "describe": "describe_keys='{}'",
    "layer": "layer='{}'",
    "transpose": "adata.T",
}

_current: ContextVar[Mapping[str, str]] = ContextVar("terms", default=ESTIMATOR)


@contextlib.contextmanager
def using(terms: Mapping[str, str]) -> Iterator[None]:
    token = _current.set(terms)
    try:
        yield
    finally:
        _current.reset(token)


def client_flags() -> list[str]:
    """Returns the flags that have a command address a Python user."""
    terms = _current.get().items()
    return ["--client=PYTHON", *(f"--term={setting}={text}" for setting, text in terms)]
