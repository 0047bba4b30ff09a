"""Arrays, sparse matrices and frames, written as the .h5ad file that tvs reads."""

import inspect
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pandas as pd
import scipy.sparse
from pandas.api.types import is_bool_dtype, is_numeric_dtype, is_object_dtype, is_string_dtype
from sklearn.utils import check_array

_FINITE = next(name for name in inspect.signature(check_array).parameters if "finite" in name)
_LOOKALIKES = str.maketrans("/,", "\N{DIVISION SLASH}\N{FULLWIDTH COMMA}")
_UNKNOWN = re.compile(r"\s*(n/?a|nan|null|<na>|#n/a|\?)\s*", re.IGNORECASE)
_GUARD = "\N{WORD JOINER}"


def _class_name(level: object) -> str:
    """Adds an invisible mark to a class that tvs would take for a blank, as it does in files."""
    name = text(level)
    return name + _GUARD if _UNKNOWN.fullmatch(name) else name


def unguarded(name: str) -> str:
    return name.removesuffix(_GUARD)


def column_key(name: str) -> str:
    """Returns a name that means nothing special to HDF5, or in a flag's list of columns."""
    key = name.translate(_LOOKALIKES)
    return f"{key}_" if key in ("", ".", "_index", "auto") else key


@dataclass(frozen=True)
class Named:
    """A matrix with the names that a DataFrame would have, and which may be sparse."""

    values: Any
    index: "pd.Index[Any]"
    columns: "pd.Index[Any]"


def is_anndata(x: Any) -> bool:
    return hasattr(x, "obs_names") and hasattr(x, "var_names")


def named(adata: Any, layer: str | None = None) -> Named:
    """Returns `adata.X`, or a layer, with the names of the cells and the genes."""
    if layer is not None and layer not in adata.layers:
        present = list(filter(None, adata.layers))
        raise ValueError(f"there is no layer '{layer}'; present: {present}")
    values = adata.X if layer is None else adata.layers[layer]
    if values is None or (layer is None and getattr(adata, "isbacked", False)):
        raise ValueError("adata.X is not in memory; name a layer, or call adata.to_memory()")
    if not adata.var_names.is_unique:
        raise ValueError("some genes share a name; call adata.var_names_make_unique()")
    return Named(values, adata.obs_names, adata.var_names)


def as_pandas(x: Any) -> Any:
    """Returns a frame or a column of Polars or Arrow in a form that pandas takes."""
    if type(x).__module__.partition(".")[0] not in ("polars", "pyarrow"):
        return x
    if hasattr(x, "collect"):
        raise TypeError("a lazy frame has no values yet; call its collect()")
    if not hasattr(x, "columns"):
        return np.asarray(x)
    names = x.column_names if hasattr(x, "column_names") else x.columns
    return pd.DataFrame({name: np.asarray(x[name]) for name in names})


class Table:
    """Samples with their features, and columns of facts about them.

    `flags` tell tvs the role of each column of facts. `header` has no rows, and shows
    scikit-learn the features.
    """

    def __init__(self, x: Any) -> None:
        x = named(x) if is_anndata(x) else as_pandas(x)
        self.flags: list[str] = []
        self.fact_names: list[str] = []
        self._facts: dict[str, pd.Series[Any]] = {}
        self._listed: dict[str, pd.Series[Any]] = {}
        self._frame: pd.DataFrame | None = None
        if isinstance(x, pd.DataFrame):
            self._frame = x.infer_objects()
            self.index = x.index
            self._numeric = np.array([is_numeric_dtype(kind) for kind in self._frame.dtypes], bool)
            numbers = self._frame.loc[:, self._numeric]
            self._values = _numbers(numbers) if self._numeric.any() else np.empty((len(x), 0))
        else:
            self._values = _numbers(x.values if isinstance(x, Named) else x)
            self.index = x.index if isinstance(x, Named) else pd.RangeIndex(self._values.shape[0])
            self._numeric = np.ones(self._values.shape[1], bool)
        self.header: Any = np.empty((0, len(self._numeric)))
        if isinstance(x, pd.DataFrame | Named):
            self.header = pd.DataFrame(self.header, columns=x.columns)
        self.ids = [str(label) for label in self.index]
        if len(set(self.ids)) < len(self.ids):
            self.ids = [str(row) for row in range(len(self.ids))]

    def add(self, role: str, values: Any, flag: str | None = None) -> None:
        """Adds one column of facts, named for its role, or the columns of a frame or matrix."""
        if values is None:
            return
        values = as_pandas(values)
        frame = pd.DataFrame(values)
        if len(frame) != len(self.ids):
            raise ValueError(f"{role} has {len(frame)} rows, but X has {len(self.ids)}")
        if (
            self._frame is not None
            and isinstance(values, pd.Series | pd.DataFrame)
            and not values.index.equals(self.index)
            and set(values.index) == set(self.index)
        ):
            raise ValueError(f"{role} has the samples of X in another order; reindex it")
        for place, (name, column) in enumerate(frame.items()):
            if not isinstance(values, pd.DataFrame):
                name = role if frame.shape[1] == 1 else f"{role}{place + 1}"
            self._add_column(str(name), column, flag)

    def add_guides(self, guides: Any) -> dict[str, Any]:
        """Adds the known classes, and returns each by its spelling."""
        if guides is None:
            return {}
        known = pd.Series(as_pandas(guides)).astype(object)
        known = known.mask(known.isin([-1, ""]))
        aligned = known if isinstance(guides, pd.Series) else known.to_numpy()
        self.add("guides", aligned, "--guide-column")
        return {text(level): level for level in known.dropna().unique()}

    def write(self, path: Path, names: Sequence[str]) -> None:
        """Writes the file, with a name for each feature."""
        if len(set(names)) < len(names):
            repeated = pd.Index(names)[pd.Index(names).duplicated()][0]
            raise ValueError(f"the feature name '{repeated}' is used twice")
        if self._frame is not None:
            for place in np.flatnonzero(~self._numeric).tolist():
                self._add_feature(names[place], self._frame.iloc[:, place])
        with h5py.File(path, "w") as file:
            if scipy.sparse.issparse(self._values):
                matrix = file.create_group("X")
                matrix.attrs.update({"encoding-type": "csr_matrix", "shape": self._values.shape})
                for part in ("data", "indices", "indptr"):
                    matrix[part] = getattr(self._values, part)
            else:
                file["X"] = self._values
            file["var/_index"] = _strings(
                [name or _GUARD for name in compress(names, self._numeric)]
            )
            file["obs/_index"] = _strings(self.ids)
            for key, column in self._facts.items():
                if column.dtype == float:
                    file[f"obs/{key}"] = column.to_numpy()
                else:
                    codes, levels = pd.factorize(column)
                    classes = {f"--guide-column={key}", f"--describe={key}"} & set(self.flags)
                    spell = _class_name if classes else text
                    file[f"obs/{key}/codes"] = codes
                    file[f"obs/{key}/categories"] = _strings([spell(level) for level in levels])

    def _add_feature(self, name: str, column: "pd.Series[Any]") -> None:
        kind = column.dtype
        if not (
            isinstance(kind, pd.CategoricalDtype) or is_string_dtype(kind) or is_object_dtype(kind)
        ):
            raise ValueError(f"the column '{name}' holds {kind}; give numbers or categories")
        self._add_column(name, column, "--categorical")

    def _add_column(self, name: str, column: "pd.Series[Any]", flag: str | None) -> None:
        key = column_key(name)
        # Describing a column that has another role, or listing it as metadata, changes nothing.
        if key in self._facts and flag not in ("--describe", None):
            raise ValueError(f"the column '{name}' is given two roles")
        if flag is None:
            listed = column.reset_index(drop=True)
            if not self._listed.setdefault(name, listed).equals(listed):
                raise ValueError(f"metadata has two columns '{name}', with different values")
        measured = flag in ("--covariate", "--describe") and is_numeric_dtype(column)
        if key not in self._facts:
            self.fact_names.append(name)
            numbers = measured and (flag == "--covariate" or not is_bool_dtype(column))
            self._facts[key] = column.astype(float if numbers else object)
        if flag:
            self.flags.append(f"{flag}={key}")
        if flag == "--describe" and not measured:
            self.flags.append(f"--categorical={key}")


def text(level: object) -> str:
    """Spells a level. One NaN turns a column's whole numbers into floats, which changes no name."""
    return str(int(level)) if isinstance(level, float) and level.is_integer() else str(level)


def _numbers(x: Any) -> Any:
    # tvs refuses a value that is not finite itself, and names the sample and the feature.
    return check_array(x, accept_sparse="csr", dtype=[np.float64, np.float32], **{_FINITE: False})


def _strings(values: Sequence[str]) -> Any:
    encoded = [value.encode() for value in values]
    return np.array(encoded, h5py.string_dtype("utf-8", max([1, *map(len, encoded)])))
