"""What is read from an AnnData, and what is written to it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api.types import is_bool_dtype, is_numeric_dtype

from tvs._estimator import SparseClustering
from tvs._model import Annotation
from tvs._table import Named, named, text

_VERDICTS = ("k", "structure_found", "distinct", "stability", "guide_accuracy")
_FINDINGS = ("absent_features", "notes", "warnings")
# The scales that take no logarithm, which expression values get when they have had one.
_AS_GIVEN = ("none", "standardize", "profile")
_MOST_GROUPS = 1000


def is_grouping(column: "pd.Series[Any]") -> bool:
    """Returns whether a column of obs divides the cells into a few groups."""
    if is_numeric_dtype(column) and not is_bool_dtype(column):
        return False
    return 1 < column.astype(str).nunique() <= _MOST_GROUPS


def is_written(key: str, column: object) -> bool:
    """Returns whether a run under a key writes a column of obs."""
    suffixes = r"(_(confidence|flag|stability|unfamiliar_group|k\d+|view\d+))?"
    return re.fullmatch(re.escape(key) + suffixes, str(column)) is not None


@dataclass(frozen=True)
class Source:
    """Which matrix of an AnnData is clustered, and which of its columns."""

    layer: str | None
    use_raw: bool
    use_rep: str | None
    mask_var: Any

    @property
    def name(self) -> str:
        return self.layer or self.use_rep or ("raw" if self.use_raw else "X")

    @property
    def has_genes(self) -> bool:
        return self.use_rep in (None, "X")

    def read(self, adata: Any, cells: NDArray[np.bool_]) -> Named:
        if (self.layer is not None) + self.use_raw + (self.use_rep is not None) > 1:
            raise ValueError("give only one of layer, use_raw and use_rep")
        whole = self._matrix(adata)
        values, columns = whole.values, whole.columns
        if self.mask_var is not None:
            kept = columns.isin(self._genes(adata))
            values, columns = values[:, np.flatnonzero(kept)], columns[kept]
        if not cells.all():
            values = values[np.flatnonzero(cells)]
        return Named(values, whole.index[cells], columns)

    def _matrix(self, adata: Any) -> Named:
        if self.use_raw:
            if adata.raw is None:
                raise ValueError("use_raw is set, but adata.raw is None")
            return named(adata.raw)
        if self.has_genes:
            return named(adata, self.layer)
        if self.use_rep not in adata.obsm:
            raise ValueError(f"obsm has no '{self.use_rep}'; present: {list(adata.obsm)}")
        values = adata.obsm[self.use_rep]
        if isinstance(values, pd.DataFrame):
            return Named(values.to_numpy(), adata.obs_names, values.columns.astype(str))
        names = pd.Index([f"{self.use_rep}_{j}" for j in range(values.shape[1])])
        return Named(values, adata.obs_names, names)

    def _genes(self, adata: Any) -> Any:
        if not self.has_genes:
            raise ValueError("mask_var chooses genes, but use_rep has none")
        mask = self.mask_var
        if isinstance(mask, str):
            if mask not in adata.var:
                raise ValueError(f"var has no column '{mask}'; present: {list(adata.var)}")
            mask = adata.var[mask]
        mask = np.asarray(mask)
        if mask.dtype != bool or mask.shape != (adata.n_vars,):
            raise ValueError(f"mask_var must be True or False for each of the {adata.n_vars} genes")
        return adata.var_names[mask]


@dataclass(frozen=True)
class Writer:
    """Writes the results for some cells under a key, in forms that an .h5ad file can hold."""

    adata: Any
    key: str
    cells: NDArray[np.bool_]
    restriction: tuple[str, Sequence[str]] | None

    def write_fit(self, fitted: SparseClustering, source: Source) -> None:
        adata, key = self.adata, self.key
        names = self._names(fitted.cluster_names_)
        self._samples(names, fitted.samples_)
        others = pd.concat([fitted.k_labels_, fitted.views_.iloc[:, 1:]], axis=1)
        for name, labels in others.items():
            levels = [str(c) for c in range(labels.max() + 1)]
            adata.obs[f"{key}_{name}"] = self._categorical(labels, levels)
        adata.obsm[f"X_{key}"] = self._spread(fitted.embedding_, np.nan)
        adata.obsm[f"X_{key}_space"] = self._spread(fitted.space_, np.nan)
        summary = fitted.summary_
        markers = _with_names(fitted.markers_, names)
        adata.uns[key] = {
            "params": {"layer": source.name, **summary["settings"]},
            **{name: summary[name] for name in _VERDICTS if name in summary},
            "warnings": np.array(summary["warnings"], object),
            "notes": np.array(summary["notes"], object),
            "markers": markers,
            "tree": _flat_tree(fitted.tree_, names),
            **({"profiles": _with_names(fitted.profiles_, names)} if len(fitted.profiles_) else {}),
            **({"associations": fitted.associations_} if len(fitted.associations_) else {}),
            "model": fitted.model_,
            "report": fitted.report_.html,
        }
        adata.uns.pop(f"{key}_markers", None)
        adata.var.drop(
            columns=[f"{key}_selected", f"{key}_effect_size"], errors="ignore", inplace=True
        )
        if source.has_genes:
            features = fitted.features_
            adata.var[f"{key}_selected"] = adata.var_names.isin(
                features.index[features["selected"]]
            )
            adata.var[f"{key}_effect_size"] = features["effect_size"].reindex(adata.var_names)
            logged = summary["settings"]["preprocess"] in _AS_GIVEN
            adata.uns[f"{key}_markers"] = _ranked_genes(markers, key, source, logged)

    def write_annotation(self, found: Annotation, classes: Sequence[object]) -> None:
        names = self._names(classes)
        self._samples(names, found.samples)
        self.adata.obs[f"{self.key}_unfamiliar_group"] = self._categorical(
            found.samples["unfamiliar_group"].fillna(0) - 1, list(map(str, found.groups.index))
        )
        groups = found.groups.reset_index().astype({"group": str, "size": int})
        groups["nearest_cluster"] = np.array([names[c] for c in groups["nearest_cluster"]], object)
        for column in ("higher", "lower"):
            groups[column] = np.array([";".join(some) for some in groups[column]], object)
        self.adata.uns[f"{self.key}_prediction"] = {
            **({"unfamiliar_groups": groups} if len(groups) else {}),
            **{name: np.array(found.summary[name], object) for name in _FINDINGS},
            "report": found.report.html,
        }

    def _names(self, classes: Sequence[object]) -> list[str]:
        """Beside the guides' classes, which may be numbers, a cluster with none is marked new."""
        guided = any(name is not None for name in classes)
        within = "-".join(map(str, self.restriction[1])) + "," if self.restriction else ""
        return [
            within + (text(name) if name is not None else f"new {c}" if guided else str(c))
            for c, name in enumerate(classes)
        ]

    def _samples(self, names: Sequence[str], samples: pd.DataFrame) -> None:
        obs, key = self.adata.obs, self.key
        labels = self._categorical(samples["cluster"], names)
        if self.restriction:
            earlier = obs[self.restriction[0]].map(text, na_action="ignore").to_numpy(object)
            labels = pd.Categorical(np.where(self.cells, np.asarray(labels, object), earlier))
        # What an earlier run left under this key would no longer match.
        obs.drop(columns=[name for name in obs if is_written(key, name)], inplace=True)
        for stale in (f"{key}_colors", f"dendrogram_{key}"):
            self.adata.uns.pop(stale, None)
        obs[key] = labels
        obs[f"{key}_confidence"] = self._spread(samples["confidence"].to_numpy(float), np.nan)
        obs[f"{key}_flag"] = pd.Categorical(
            self._spread(samples["flag"].to_numpy(object), "left out")
        )
        if "stability" in samples:
            obs[f"{key}_stability"] = self._spread(samples["stability"].to_numpy(float), np.nan)

    def _categorical(self, labels: "pd.Series[Any]", names: Sequence[str]) -> Any:
        """Labels are places among the names, which may repeat, or -1."""
        levels = pd.Index(list(dict.fromkeys(names)), dtype=object)
        codes = np.append(levels.get_indexer(pd.Index(names)), -1)[labels.to_numpy(int)]
        return pd.Categorical.from_codes(self._spread(codes, -1), levels)

    def _spread(self, values: NDArray[Any], other: object) -> Any:
        """Returns a row for every cell."""
        spread = np.full((len(self.cells), *values.shape[1:]), other, values.dtype)
        spread[self.cells] = values
        return spread


def _with_names(table: pd.DataFrame, names: Sequence[str]) -> pd.DataFrame:
    return table.assign(cluster=[names[c] for c in table["cluster"]])


def _flat_tree(tree: pd.DataFrame, names: Sequence[str]) -> pd.DataFrame:
    """An .h5ad file holds neither None nor lists within a table."""
    tree = tree.reset_index().fillna({"parent": 0}).astype({"parent": int})
    tree["clusters"] = [";".join(names[c] for c in some) for some in tree["clusters"]]
    for column in ("features", "low_features"):
        tree[column] = [";".join(some) for some in tree[column]]
    return tree


def _ranked_genes(markers: pd.DataFrame, key: str, source: Source, logged: bool) -> dict[str, Any]:
    """Returns the markers as `sc.tl.rank_genes_groups` lays them out, as many for each cluster.

    The p-values are NaN: the same data chose the clusters, so they would be no evidence. Means
    of values that are `logged` already are taken back to counts for the fold change, as in scanpy.
    """
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        means = markers[["mean_inside", "mean_outside"]].to_numpy(float)
        inside, outside = (np.expm1(means) if logged else means).T + 1e-9
        folds = np.log2(inside / outside)
    table = markers.assign(
        names=markers["feature"], scores=markers["effect_size"], logfoldchanges=folds
    )
    table = table.assign(pvals=np.nan, pvals_adj=np.nan, low=table["scores"] < 0)
    groups = {
        str(name): own.sort_values("low", kind="stable").drop_duplicates("names")
        for name, own in table.groupby("cluster", sort=False)
    }
    count = min(map(len, groups.values()))
    fields = {"names": object} | dict.fromkeys(
        ("scores", "logfoldchanges", "pvals", "pvals_adj"), float
    )
    return {
        "params": {
            "groupby": key,
            "reference": "rest",
            "method": "tvs",
            "use_raw": source.use_raw,
            **({"layer": source.layer} if source.layer else {}),
        },
        **{
            field: np.rec.fromarrays(
                [own[field].to_numpy(kind)[:count] for own in groups.values()],
                dtype=np.dtype([(name, kind) for name in groups]),
            )
            for field, kind in fields.items()
        },
    }
