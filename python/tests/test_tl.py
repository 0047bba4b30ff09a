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


def test_raw_a_mask_or_a_representation_is_what_is_clustered(adata, counts, truth):
    adata.raw = anndata.AnnData(counts, obs=adata.obs, var=adata.var)
    adata.var["odd"] = np.arange(adata.n_vars) % 2 == 1
    tvs.tl.cluster(adata, 3, use_raw=True, mask_var="odd")
    assert adjusted_rand_score(truth, adata.obs["tvs"]) == 1
    assert list(adata.var["tvs_effect_size"].notna()) == list(adata.var["odd"])
    adata.obsm["X_own"] = np.random.default_rng(1).normal(9 * adata.obs[["donor"]], size=(90, 3))
    tvs.tl.cluster(adata, 2, use_rep="X_own")
    assert adjusted_rand_score(adata.obs["donor"], adata.obs["tvs"]) == 1
    assert "tvs_selected" not in adata.var
    with pytest.raises(ValueError, match="only one of"):
        tvs.tl.cluster(adata, layer="counts", use_raw=True)
    with pytest.raises(ValueError, match="True or False for each of the 150"):
        tvs.tl.cluster(adata, mask_var=[0, 1])


def test_a_restriction_divides_some_categories_and_keeps_the_rest(adata, truth, tmp_path):
    adata.obs["lineage"] = pd.Categorical(np.where(truth == 0, "B", "other"))
    tvs.tl.cluster(adata, 2, layer="counts", restrict_to=("lineage", ["other"]))
    assert list(adata.obs["tvs_R"]) == ["B", "other,0", "other,1"] * 30
    adata.write_h5ad(tmp_path / "cells.h5ad")
    with pytest.raises(ValueError, match="has no 'T'"):
        tvs.tl.cluster(adata, restrict_to=("lineage", ["T"]))


def test_other_levels_and_tests_are_written_and_a_nuisance_is_noted(adata, truth, tmp_path):
    adata.obs["plate"] = np.array(["p", "q", "r"])[truth]
    tvs.tl.cluster(adata, range(2, 5), layer="counts", describe_keys=["kind", "donor"])
    assert any("follow the column 'plate'" in note for note in adata.uns["tvs"]["notes"])
    adata.write_h5ad(tmp_path / "cells.h5ad")
    saved = anndata.read_h5ad(tmp_path / "cells.h5ad")
    assert [saved.obs[f"tvs_k{k}"].nunique() for k in (2, 3, 4)] == [2, 3, 4]
    assert list(saved.uns["tvs"]["associations"]["p_value"] < 0.01) == [True, False]
    tvs.tl.cluster(adata, 3, layer="counts")
    assert "tvs_k2" not in adata.obs


@pytest.mark.scanpy
def test_scanpy_takes_the_space_and_the_markers(adata, truth):
    import matplotlib
    import scanpy as sc

    matplotlib.use("Agg")
    adata.X = adata.layers["counts"]
    tvs.tl.cluster(adata)
    sc.pp.neighbors(adata, use_rep="X_tvs_space")
    first, second = adata.obsp["connectivities"].nonzero()
    assert (truth[first] == truth[second]).all()
    dots = sc.pl.rank_genes_groups_dotplot(
        adata, key="tvs_markers", n_genes=3, dendrogram=False, return_fig=True
    )
    assert [int(gene[4:]) % 3 for gene in dots.dot_color_df] == [0] * 3 + [1] * 3 + [2] * 3


def test_fold_changes_of_logged_values_are_those_of_the_counts_behind_them(counts):
    cells = anndata.AnnData(np.log1p(counts))
    tvs.tl.cluster(cells, 3, preprocess="none")
    ranked = cells.uns["tvs_markers"]
    values = cells[:, ranked["names"]["0"][0]].X.ravel()
    inside = (cells.obs["tvs"] == "0").to_numpy()
    ratio = np.expm1(values[inside].mean()) / np.expm1(values[~inside].mean())
    assert ranked["logfoldchanges"]["0"][0] == pytest.approx(np.log2(ratio), abs=1e-3)
