import anndata
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from sklearn.metrics import adjusted_rand_score

import tvs


@pytest.fixture
def adata(counts, truth):
    kinds = np.array(["B", "NK", "T"])[truth]
    cells = anndata.AnnData(np.zeros_like(counts))
    cells.layers["counts"] = scipy.sparse.csr_matrix(counts)
    cells.var_names = [f"gene{j}" for j in range(counts.shape[1])]
    cells.obs["kind"] = pd.Categorical(kinds)
    cells.obs["known"] = cells.obs["kind"].where(np.arange(len(truth)) < 9)
    cells.obs["donor"] = np.arange(len(truth)) % 2
    return cells


def test_annotates_the_cells_and_genes_so_that_they_can_be_saved(adata, truth, tmp_path):
    assert tvs.tl.cluster(adata, layer="counts", key_added="own", batch_key="donor") is None
    adata.write_h5ad(tmp_path / "cells.h5ad")
    saved = anndata.read_h5ad(tmp_path / "cells.h5ad")
    assert list(saved.obs["own"].cat.categories) == ["0", "1", "2"]
    assert adjusted_rand_score(truth, saved.obs["own"]) == 1
    assert saved.var["own_selected"][:30].all()
    assert saved.obsm["X_own"].shape == (90, 2)
    assert saved.uns["own"]["distinct"]
    assert set(saved.uns["own"]["markers"]["cluster"]) == {"0", "1", "2"}


def test_guides_name_the_categories_of_a_copy(adata):
    copy = tvs.tl.cluster(adata, 3, layer="counts", guide_key="known", copy=True)
    assert list(copy.obs["tvs"]) == list(adata.obs["kind"])
    assert "tvs" not in adata.obs


def test_cells_that_a_flag_leaves_out_have_no_cluster(adata):
    tvs.tl.cluster(adata, 3, layer="counts", flags=["--where", "donor=1"])
    assert list(adata.obs["tvs"].isna()) == list(adata.obs["donor"] == 0)


def test_an_unknown_layer_or_column_is_named(adata):
    with pytest.raises(ValueError, match=r"no layer 'raw'; present: \['counts'\]"):
        tvs.tl.cluster(adata, layer="raw")
    with pytest.raises(ValueError, match="obs has no column 'site'"):
        tvs.tl.cluster(adata, batch_key=["donor", "site"])


@pytest.mark.scanpy
def test_scanpy_draws_the_result(adata):
    import matplotlib
    import scanpy as sc

    matplotlib.use("Agg")
    tvs.tl.cluster(adata, layer="counts")
    axes = sc.pl.embedding(adata, "tvs", color="tvs", show=False)
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["0", "1", "2"]
    genes = list(adata.var_names[adata.var["tvs_selected"]])
    dots = sc.pl.dotplot(adata, genes, "tvs", layer="counts", return_fig=True)
    assert dots.dot_color_df.shape == (3, len(genes))
