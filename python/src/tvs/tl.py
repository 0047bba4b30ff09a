"""Tools in the manner of `scanpy.tl`."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from tvs._estimator import SparseClustering
from tvs._model import load
from tvs._table import named, text

if TYPE_CHECKING:
    from anndata import AnnData

_VERDICTS = ("k", "structure_found", "distinct", "stability", "guide_accuracy")
_FINDINGS = ("absent_features", "notes", "warnings")


def cluster(
    adata: "AnnData",
    n_clusters: int | str = "auto",
    *,
    layer: str | None = None,
    key_added: str = "tvs",
    guide_key: str | None = None,
    subject_key: str | None = None,
    batch_key: str | Sequence[str] = (),
    covariate_keys: str | Sequence[str] = (),
    copy: bool = False,
    **parameters: Any,
) -> "AnnData | None":
    """Clusters the cells of `adata.X`, or of a layer. Raw counts serve best.

    The four keys name columns of obs, and `parameters` are those of `SparseClustering`. With
    `copy`, it returns a changed copy. For the default `key_added`, it writes:

    - `obs["tvs"]`, a categorical of "0", "1"… or of the guides' classes
    - `obs["tvs_confidence"]` and `obs["tvs_flag"]`; after resamples, `obs["tvs_stability"]` too
    - `var["tvs_selected"]` and `var["tvs_effect_size"]`
    - `obsm["X_tvs"]`, the picture
    - `uns["tvs"]`: the verdicts, warnings, markers, tree, model and report
    """
    fitted = SparseClustering(n_clusters, **parameters)
    words = set(re.split("[=,]", "=".join(map(str, fitted.flags))))
    roles = {guide_key, subject_key, *_listed(batch_key), *_listed(covariate_keys)}
    guides = _columns(adata, guide_key or ())
    fitted.fit(
        named(adata, layer),
        guides=None if guides is None else guides.iloc[:, 0],
        subjects=_columns(adata, subject_key or ()),
        batches=_columns(adata, batch_key),
        covariates=_columns(adata, covariate_keys),
        metadata=_columns(adata, [key for key in adata.obs if key in words - roles]),
    )
    adata = adata.copy() if copy else adata
    _annotate(adata, key_added, fitted, layer)
    return adata if copy else None


def predict(
    query: "AnnData",
    reference: Any,
    *,
    layer: str | None = None,
    reference_key: str = "tvs",
    key_added: str = "tvs",
    batch_key: str | Sequence[str] = (),
    covariate_keys: str | Sequence[str] = (),
    missing: str = "auto",
    copy: bool = False,
) -> "AnnData | None":
    """Labels the cells of `query` by the clusters of `reference`, matching genes by name.

    `reference` is an AnnData that `cluster` wrote to under `reference_key`, or anything else that
    `tvs.load` takes. The query may hold raw counts, or those that scanpy normalised and logged.
    With `copy`, it returns a changed copy. For the default `key_added`, it writes:

    - `obs["tvs"]`, a categorical with the reference's categories
    - `obs["tvs_confidence"]`, `obs["tvs_flag"]` and `obs["tvs_unfamiliar_group"]`
    - `uns["tvs_prediction"]`: the unfamiliar groups, absent genes, notes, warnings and report
    """
    model = load(reference, reference_key)
    found = model.predict(
        named(query, layer),
        batches=_columns(query, batch_key),
        covariates=_columns(query, covariate_keys),
        missing=missing,
    )
    query = query.copy() if copy else query
    names = _names(model.cluster_names)
    _label(query, key_added, names, found.samples)
    query.obs[f"{key_added}_unfamiliar_group"] = pd.Categorical.from_codes(
        found.samples["unfamiliar_group"].fillna(0).to_numpy(int) - 1,
        pd.Index([str(group) for group in found.groups.index], dtype=object),
    )
    groups = found.groups.reset_index().astype({"group": str, "size": int})
    groups["nearest_cluster"] = np.array([names[c] for c in groups["nearest_cluster"]], object)
    for column in ("higher", "lower"):
        groups[column] = np.array([";".join(some) for some in groups[column]], object)
    query.uns[f"{key_added}_prediction"] = {
        **({"unfamiliar_groups": groups} if len(groups) else {}),
        **{name: np.array(found.summary[name], object) for name in _FINDINGS},
        "report": found.report.html,
    }
    return query if copy else None


def _listed(keys: str | Sequence[str]) -> list[str]:
    return [keys] if isinstance(keys, str) else list(keys)


def _columns(adata: "AnnData", keys: str | Sequence[str]) -> pd.DataFrame | None:
    for key in _listed(keys):
        if key not in adata.obs:
            raise ValueError(f"obs has no column '{key}'; present: {list(adata.obs)}")
    return pd.DataFrame(adata.obs[_listed(keys)]) if _listed(keys) else None


def _names(classes: Sequence[object]) -> list[str]:
    """Beside the guides' classes, which may be numbers too, a cluster with none is marked new."""
    guided = any(name is not None for name in classes)
    return [
        text(name) if name is not None else f"new {c}" if guided else str(c)
        for c, name in enumerate(classes)
    ]


def _label(adata: "AnnData", key: str, names: Sequence[str], samples: pd.DataFrame) -> None:
    levels = pd.Index(list(dict.fromkeys(names)), dtype=object)
    codes = np.append(levels.get_indexer(pd.Index(names)), -1)[samples["cluster"].to_numpy(int)]
    adata.obs[key] = pd.Categorical.from_codes(codes, levels)
    adata.obs[f"{key}_confidence"] = samples["confidence"].to_numpy(float)
    adata.obs[f"{key}_flag"] = pd.Categorical(samples["flag"].to_numpy(object))
    # What an earlier run left under this key would no longer match.
    stale = [f"{key}_stability", f"{key}_unfamiliar_group"]
    adata.obs.drop(columns=stale, errors="ignore", inplace=True)
    adata.uns.pop(f"{key}_colors", None)
    if "stability" in samples:
        adata.obs[f"{key}_stability"] = samples["stability"].to_numpy()


def _annotate(adata: "AnnData", key: str, fitted: SparseClustering, layer: str | None) -> None:
    names = _names(fitted.cluster_names_)
    _label(adata, key, names, fitted.samples_)
    adata.var[f"{key}_selected"] = fitted.get_support()
    adata.var[f"{key}_effect_size"] = fitted.features_["effect_size"].reindex(adata.var_names)
    adata.obsm[f"X_{key}"] = fitted.embedding_

    # An .h5ad file holds neither None nor lists within a table.
    tree = fitted.tree_.reset_index().fillna({"parent": 0}).astype({"parent": int})
    tree["clusters"] = [";".join(names[c] for c in some) for some in tree["clusters"]]
    for column in ("features", "low_features"):
        tree[column] = [";".join(some) for some in tree[column]]
    summary = fitted.summary_
    adata.uns[key] = {
        "params": {"layer": layer or "X", **summary["settings"]},
        **{name: summary[name] for name in _VERDICTS if name in summary},
        "warnings": np.array(summary["warnings"], object),
        "markers": fitted.markers_.assign(cluster=[names[c] for c in fitted.markers_["cluster"]]),
        "tree": tree,
        "model": fitted.model_,
        "report": fitted.report_.html,
    }
