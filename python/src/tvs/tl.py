"""Tools in the manner of `scanpy.tl`."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from tvs import _terms
from tvs._anndata import Source, Writer, is_grouping, is_written
from tvs._estimator import SparseClustering
from tvs._model import load
from tvs._table import named

if TYPE_CHECKING:
    from anndata import AnnData


def cluster(
    adata: "AnnData",
    n_clusters: int | str | range = "auto",
    *,
    layer: str | None = None,
    use_raw: bool = False,
    use_rep: str | None = None,
    mask_var: str | ArrayLike | None = None,
    restrict_to: tuple[str, Sequence[str]] | None = None,
    key_added: str | None = None,
    guide_key: str | None = None,
    subject_key: str | None = None,
    batch_key: str | Sequence[str] = (),
    covariate_keys: str | Sequence[str] = (),
    describe_keys: str | Sequence[str] = (),
    copy: bool = False,
    **parameters: Any,
) -> "AnnData | None":
    """Clusters the cells of `adata.X`, a layer, `adata.raw` or `obsm[use_rep]`.

    Raw counts serve best. `mask_var` keeps some genes, by a boolean array or such a column of var.
    `restrict_to=(key, categories)` clusters within some categories of a column of obs, and the
    other cells keep theirs. The five keys name columns of obs, and `parameters` are those of
    `SparseClustering`. With `copy`, it returns a changed copy. `key_added` is "tvs", or "tvs_R"
    under `restrict_to`, and it writes:

    - `obs["tvs"]`, a categorical of "0", "1"… or of the guides' classes
    - `obs["tvs_confidence"]` and `obs["tvs_flag"]`; after resamples, `obs["tvs_stability"]` too
    - `obs["tvs_k2"]`… for other values of K, and `obs["tvs_view2"]`… for other views
    - `var["tvs_selected"]` and `var["tvs_effect_size"]`
    - `obsm["X_tvs"]`, the picture, and `obsm["X_tvs_space"]`, for `sc.pp.neighbors`
    - `uns["tvs"]`: the verdicts, warnings, markers, tree, profiles, tests, model and report
    - `uns["tvs_markers"]`, for the `key` of `sc.pl.rank_genes_groups_dotplot`
    """
    key = key_added or ("tvs_R" if restrict_to else "tvs")
    source = Source(layer, use_raw, use_rep, mask_var)
    cells = _restricted(adata, restrict_to)
    obs = adata.obs[cells]
    fitted = SparseClustering(n_clusters, **parameters)
    words = set(re.split("[=,]", "=".join(map(str, fitted.flags))))
    guides = _columns(obs, guide_key or ())
    # tvs notes if the clusters follow one of these. An earlier run's columns are to be replaced.
    watched = [
        name
        for name in obs
        if name in words
        or (is_grouping(obs[name]) and name != guide_key and not is_written(key, name))
    ]
    with _terms.using(_terms.SCANPY):
        fitted.fit(
            source.read(adata, cells),
            guides=None if guides is None else guides.iloc[:, 0],
            subjects=_columns(obs, subject_key or ()),
            batches=_columns(obs, batch_key),
            covariates=_columns(obs, covariate_keys),
            describe=_columns(obs, describe_keys),
            metadata=_columns(obs, watched),
        )
    adata = adata.copy() if copy else adata
    Writer(adata, key, cells, restrict_to).write_fit(fitted, source)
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
    with _terms.using(_terms.SCANPY):
        found = model.predict(
            named(query, layer),
            batches=_columns(query.obs, batch_key),
            covariates=_columns(query.obs, covariate_keys),
            missing=missing,
        )
    query = query.copy() if copy else query
    writer = Writer(query, key_added, np.ones(query.n_obs, bool), None)
    writer.write_annotation(found, model.cluster_names)
    return query if copy else None


def _columns(obs: Any, keys: str | Sequence[str]) -> pd.DataFrame | None:
    listed = [keys] if isinstance(keys, str) else list(keys)
    for key in listed:
        if key not in obs:
            raise ValueError(f"obs has no column '{key}'; present: {list(obs)}")
    return pd.DataFrame(obs[listed]) if listed else None


def _restricted(adata: "AnnData", restriction: tuple[str, Sequence[str]] | None) -> NDArray[Any]:
    if restriction is None:
        return np.ones(adata.n_obs, bool)
    key, wanted = restriction
    if isinstance(wanted, str):
        raise ValueError(f"restrict_to takes a list of categories, such as ['{wanted}']")
    _columns(adata.obs, key)
    values = adata.obs[key].astype(str)
    for category in set(map(str, wanted)) - set(values):
        raise ValueError(
            f"obs['{key}'] has no '{category}'; present: {sorted(set(values.dropna()))}"
        )
    return np.asarray(values.isin(list(map(str, wanted))))
