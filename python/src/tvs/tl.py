"""Tools in the manner of `scanpy.tl`."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from tvs._estimator import SparseClustering
from tvs._table import Named, text

if TYPE_CHECKING:
    from anndata import AnnData

_VERDICTS = ("k", "structure_found", "distinct", "stability", "guide_accuracy")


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
    if layer is not None and layer not in adata.layers:
        present = list(filter(None, adata.layers))
        raise ValueError(f"there is no layer '{layer}'; present: {present}")
    values = adata.X if layer is None else adata.layers[layer]
    if values is None or (layer is None and adata.isbacked):
        raise ValueError("adata.X is not in memory; name a layer, or call adata.to_memory()")
    if not adata.var_names.is_unique:
        raise ValueError("some genes share a name; call adata.var_names_make_unique()")
    fitted = SparseClustering(n_clusters, **parameters)
    words = set(re.split("[=,]", "=".join(map(str, fitted.flags))))
    roles = {guide_key, subject_key, *_listed(batch_key), *_listed(covariate_keys)}
    guides = _columns(adata, guide_key or ())
    fitted.fit(
        Named(values, adata.obs_names, adata.var_names),
        guides=None if guides is None else guides.iloc[:, 0],
        subjects=_columns(adata, subject_key or ()),
        batches=_columns(adata, batch_key),
        covariates=_columns(adata, covariate_keys),
        metadata=_columns(adata, [key for key in adata.obs if key in words - roles]),
    )
    adata = adata.copy() if copy else adata
    _annotate(adata, key_added, fitted, layer)
    return adata if copy else None


def _listed(keys: str | Sequence[str]) -> list[str]:
    return [keys] if isinstance(keys, str) else list(keys)


def _columns(adata: "AnnData", keys: str | Sequence[str]) -> pd.DataFrame | None:
    for key in _listed(keys):
        if key not in adata.obs:
            raise ValueError(f"obs has no column '{key}'; present: {list(adata.obs)}")
    return pd.DataFrame(adata.obs[_listed(keys)]) if _listed(keys) else None


def _names(fitted: SparseClustering) -> list[str]:
    """Beside the guides' classes, which may be numbers too, a cluster with none is marked new."""
    guided = any(name is not None for name in fitted.cluster_names_)
    return [
        text(name) if name is not None else f"new {c}" if guided else str(c)
        for c, name in enumerate(fitted.cluster_names_)
    ]


def _annotate(adata: "AnnData", key: str, fitted: SparseClustering, layer: str | None) -> None:
    names = _names(fitted)
    levels = pd.Index(list(dict.fromkeys(names)), dtype=object)
    codes = np.append(levels.get_indexer(pd.Index(names)), -1)[fitted.labels_]
    adata.obs[key] = pd.Categorical.from_codes(codes, levels)
    adata.obs[f"{key}_confidence"] = fitted.confidence_
    adata.obs[f"{key}_flag"] = pd.Categorical(fitted.samples_["flag"].to_numpy(object))
    # What an earlier run left under this key would no longer match.
    adata.obs.drop(columns=f"{key}_stability", errors="ignore", inplace=True)
    adata.uns.pop(f"{key}_colors", None)
    if "stability" in fitted.samples_:
        adata.obs[f"{key}_stability"] = fitted.samples_["stability"].to_numpy()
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
