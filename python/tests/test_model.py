from pathlib import Path

import anndata
import numpy as np
import pandas as pd
import polars as pl
import pytest

import tvs


def cells(types, seed):
    """Counts in which each type raises its own twenty of 200 genes."""
    rates = 0.6 + 6.0 * (np.arange(200) // 20 == types[:, None])
    adata = anndata.AnnData(np.random.default_rng(seed).poisson(rates).astype(np.float32))
    adata.var_names = [f"gene{j}" for j in range(200)]
    adata.obs["kind"] = pd.Categorical(np.array(["B", "NK", "T", "other"])[types])
    return adata


@pytest.fixture(scope="module")
def reference():
    adata = cells(np.arange(240) % 3, 1)
    tvs.tl.cluster(adata, guide_key="kind", preprocess="counts")
    return adata


def test_a_saved_reference_labels_logged_cells_with_other_genes(reference, tmp_path):
    reference.write_h5ad(tmp_path / "reference.h5ad")
    query = cells(np.arange(120) % 4, 2)
    query.X = np.log1p(1e4 * query.X / query.X.sum(1, keepdims=True))
    query = query[:, [j for j in reversed(range(200)) if j % 5]].copy()
    tvs.tl.predict(query, anndata.read_h5ad(tmp_path / "reference.h5ad"))
    query.write_h5ad(tmp_path / "query.h5ad")
    saved = anndata.read_h5ad(tmp_path / "query.h5ad")
    new = saved.obs["kind"] == "other"
    assert list(saved.obs["tvs"][~new]) == list(saved.obs["kind"][~new])
    assert list(saved.obs["tvs_flag"] == "unfamiliar") == list(new)
    assert list(saved.obs["tvs_unfamiliar_group"] == "1") == list(new)
    found = saved.uns["tvs_prediction"]
    assert {int(gene[4:]) // 20 for gene in found["unfamiliar_groups"]["higher"][0].split(";")} == {
        3
    }
    assert len(found["absent_features"]) == 40


def test_a_query_with_nothing_unfamiliar_can_be_saved(reference, tmp_path):
    copy = tvs.tl.predict(cells(np.arange(60) % 3, 2), reference.uns["tvs"], copy=True)
    copy.write_h5ad(tmp_path / "query.h5ad")
    assert copy.obs["tvs_unfamiliar_group"].isna().all()


def test_a_model_opens_from_a_file_a_folder_or_uns(reference, tmp_path):
    model = tvs.load(reference)
    model.save(tmp_path / "model.json")
    assert tvs.load(tmp_path) == tvs.load(str(tmp_path / "model.json")) == tvs.load(reference.uns)
    assert model.cluster_names == ["B", "NK", "T"]
    with pytest.raises(ValueError, match=r"uns\['own'\] holds no model"):
        tvs.load(reference, "own")
    (tmp_path / "other.json").write_text("[]")
    with pytest.raises(ValueError, match="is no tvs model"):
        tvs.load(tmp_path / "other.json")
    with pytest.raises(ValueError, match="matched by name"):
        model.predict(reference.X)
    with pytest.raises(ValueError, match=r"The model has gene0, .* the data have a, b"):
        model.predict(pd.DataFrame({"a": [1], "b": [2]}))


def test_the_estimator_takes_an_anndata_as_strictly_as_a_frame(reference):
    fitted = tvs.SparseClustering(3).fit(reference)
    assert list(fitted.predict(reference)) == list(fitted.labels_) == [0, 1, 2] * 80
    with pytest.raises(ValueError, match="feature names should match"):
        fitted.predict(reference[:, ::-1].copy())
    with pytest.raises(TypeError, match="takes no AnnData"):
        fitted.transform(reference)


def test_a_polars_frame_keeps_its_names_and_categories(frame, truth):
    columns = {name: frame[name].to_numpy() for name in frame}
    table = pl.DataFrame({**columns, "kind": np.array(["a", "b", "c"])[truth]})
    fitted = tvs.SparseClustering(3).fit(table, batches=pl.Series(np.arange(90) % 2))
    assert "kind" in fitted.get_feature_names_out()
    turned = table.select(reversed(table.columns))
    with pytest.raises(ValueError, match="feature names should match"):
        fitted.predict(turned)
    assert list(tvs.load(fitted).predict(turned).samples["cluster"]) == list(truth)


def test_a_fitted_model_is_renamed_as_a_new_fit_would_be():
    counts = cells(np.arange(240) % 4, 1).to_df()
    names = {0: "T, naive", 2: "T, naive", 3: "B"}
    fitted = tvs.SparseClustering(4).fit(counts)
    merged = fitted.renamed(names)
    assert list(merged.labels_) == list(merged.predict(counts)) == [0, 1, 0, 2] * 60
    assert merged.cluster_names_ == tvs.load(merged).cluster_names == ["T, naive", None, "B"]
    assert list(merged.samples_["name"][:4]) == ["T, naive", "", "T, naive", "B"]
    assert not hasattr(merged, "markers_")
    assert list(fitted.labels_) == [0, 1, 2, 3] * 60
    assert merged.renamed({1: "B"}).rename == names | {1: "B"}
    assert fitted.renamed({1: "NK"}).markers_.equals(fitted.markers_)

    again = tvs.SparseClustering(4, rename=merged.rename).fit(counts)
    assert (again.model_, again.cluster_names_) == (merged.model_, merged.cluster_names_)
    assert set(again.markers_["cluster"]) == {0, 1, 2}
    with pytest.raises(ValueError, match="rename: there is no cluster 4; the clusters are 0 to 3"):
        fitted.renamed({4: "none"})


def test_a_model_of_an_earlier_release_is_renamed():
    old = tvs.load(Path(__file__).parents[2] / "tvs-model/src/test/resources/model-1.json")
    assert old.cluster_names == [None, None]
    assert old.renamed({1: "high"}).cluster_names == [None, "high"]
