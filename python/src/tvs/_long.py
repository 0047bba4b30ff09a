"""Long tables, which have a row for each sample and feature."""

from typing import Any, Literal

import numpy as np
import pandas as pd
import scipy.sparse

from tvs._table import Named, as_pandas


def from_long(
    frame: Any,
    sample: str,
    feature: str,
    value: str,
    *,
    absent: Literal["missing", "zero"] = "missing",
) -> Named:
    """Returns a long table as the X of `fit` or `predict`, as `--long` reads one.

    Samples and features keep the order in which they first appear, and are the result's `index`
    and `columns`. `absent` says what a pair with no row is. With "zero" the result is sparse.
    """
    if absent not in ("missing", "zero"):
        raise ValueError(f"absent must be 'missing' or 'zero', not {absent!r}")
    frame = as_pandas(frame)
    names = frame[[sample, feature]]
    for cause, faulty in (
        ("lacks its sample or its feature", names.isna().any(axis=1)),
        ("repeats the sample and the feature of an earlier one", names.duplicated()),
    ):
        if faulty.any():
            raise ValueError(f"the row {faulty.idxmax()} {cause}")
    rows, samples = pd.factorize(frame[sample])
    columns, features = pd.factorize(frame[feature])
    numbers = frame[value].to_numpy(dtype=float, na_value=np.nan)
    shape = (len(samples), len(features))
    values: Any
    if absent == "zero":
        values = scipy.sparse.csr_matrix((numbers, (rows, columns)), shape=shape)
    else:
        values = np.full(shape, np.nan)
        values[rows, columns] = numbers
    return Named(values, pd.Index(samples), pd.Index(features))
