import html
import os
import pickle
import re

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import adjusted_rand_score
from sklearn.pipeline import make_pipeline
from sklearn.utils.validation import check_is_fitted

from tvs import SparseClustering, TvsWarning, load


def answer(fitted):
    return list(fitted.labels_), set(fitted.get_feature_names_out())


def test_finds_the_planted_clusters_and_features(frame, truth):
    fitted = SparseClustering().fit(frame)
    assert fitted.n_clusters_ == 3
    assert set(fitted.labels_) == {0, 1, 2}
    assert adjusted_rand_score(truth, fitted.labels_) == 1
    assert list(np.flatnonzero(fitted.get_support())) == list(range(12))
    np.testing.assert_array_equal(fitted.transform(frame), frame.iloc[:, :12])
    assert fitted.structure_found_
    assert fitted.distinct_


def test_agrees_with_the_command_on_weak_clusters(frame, command):
    weak = frame + 3 * np.random.default_rng(3).standard_normal(frame.shape)
    assert answer(SparseClustering(3).fit(weak)) == command(weak, "-k", "3")


def test_agrees_with_the_command_on_categories_and_gaps(frame, truth, command):
    table = frame.iloc[:, 9:20].mask(np.random.default_rng(4).random((90, 11)) < 0.05)
    table["plan"] = pd.Categorical(np.array(["free", "pro", "team"])[truth])
    table["city"] = np.random.default_rng(5).choice(["Oslo", "Köln"], 90)
    fitted = SparseClustering(3).fit(table)
    flags = ["-k", "3", "--missing", "auto", "--categorical", "plan,city"]
    assert answer(fitted) == command(table, *flags)
    assert "plan" in fitted.get_feature_names_out()
    np.testing.assert_array_equal(fitted.predict(table), fitted.labels_)


@pytest.mark.parametrize("layout", ["csr", "csc", "coo"])
def test_sparse_counts_give_the_dense_answer_and_stay_sparse(counts, layout):
    sparse = scipy.sparse.coo_matrix(counts).asformat(layout)
    fitted = SparseClustering(3).fit(sparse)
    assert answer(fitted) == answer(SparseClustering(3).fit(counts))
    assert scipy.sparse.issparse(fitted.transform(sparse))


def test_tables_count_clusters_from_zero(frame, truth):
    fitted = SparseClustering(3).fit(frame)
    for cluster, markers in fitted.markers_.groupby("cluster"):
        top = markers["feature"].iloc[0]
        assert frame[top].groupby(fitted.labels_).mean().idxmax() == cluster
        assert fitted.features_.loc[top, f"mean_{cluster}"] > 4
    assert sorted(fitted.tree_["clusters"].iloc[0]) == [0, 1, 2]
    assert list(fitted.samples_.index) == list(frame.index)


def test_names_that_a_spreadsheet_would_run_come_back_as_given(frame):
    names = ["=SUM(1)", "NA", "007", "a,b", "-x", "é/ü", "<b>", "1e3", "a;b", " pad", "id", "'q"]
    table = frame.rename(columns=dict(zip(frame.columns, names, strict=False)))
    fitted = SparseClustering(3).fit(table)
    assert list(fitted.get_feature_names_out()) == names
    assert set(fitted.markers_["feature"]) >= set(names)


def test_a_pickled_or_cloned_estimator_gives_the_same_labels(frame):
    fitted = SparseClustering(3).fit(frame[:60])
    copy = pickle.loads(pickle.dumps(fitted))
    np.testing.assert_array_equal(copy.predict(frame)[:60], fitted.labels_)
    np.testing.assert_array_equal(clone(fitted).fit_predict(frame[:60]), fitted.labels_)


def test_selects_features_in_a_pipeline(frame, truth):
    pipeline = make_pipeline(SparseClustering(3), LogisticRegression()).fit(frame[:60], truth[:60])
    assert pipeline[-1].n_features_in_ < 20
    assert pipeline.score(frame[60:], truth[60:]) == 1


def test_guides_name_the_clusters(frame, truth):
    guides = np.where(np.arange(90) < 9, truth + 10, -1)
    fitted = SparseClustering(3).fit(frame, guides=guides)
    assert [fitted.cluster_names_[c] for c in fitted.labels_] == list(truth + 10)


@pytest.mark.parametrize("role", ["batches", "covariates"])
def test_a_stronger_nuisance_is_discounted(frame, truth, role):
    nuisance = np.arange(90) // 45
    frame.iloc[:, 20:80] += 12 * nuisance[:, None]
    assert adjusted_rand_score(truth, SparseClustering(3).fit_predict(frame)) < 0.9
    fitted = SparseClustering(3).fit(frame, **{role: nuisance})
    assert adjusted_rand_score(truth, fitted.labels_) == 1
    np.testing.assert_array_equal(fitted.predict(frame, **{role: nuisance}), fitted.labels_)


def test_other_flags_pass_through(frame, truth):
    metadata = pd.DataFrame({"kind": np.array(["a", "a", "b"])[truth]}, frame.index)
    fitted = SparseClustering(2, flags=["--where", "kind=a"]).fit(frame, metadata=metadata)
    assert list(fitted.labels_ == -1) == list(truth == 2)
    assert adjusted_rand_score(truth, fitted.labels_) == 1


def test_the_report_is_framed_for_a_notebook(frame):
    report = SparseClustering(3).fit(frame).report_
    framed = report._repr_html_()
    assert html.unescape(framed.split('srcdoc="')[1].split('"')[0]) == report.html
    assert "<svg" in report.html


def test_our_warnings_are_python_warnings():
    with pytest.warns(TvsWarning, match="no evidence"):
        SparseClustering(2).fit(np.random.default_rng(6).standard_normal((60, 200)))


def test_bad_input_raises_our_message(frame):
    with pytest.raises(ValueError, match="--no-such-flag"):
        SparseClustering(3, flags=["--no-such-flag"]).fit(frame)
    with pytest.raises(ValueError, match="batches has 2 rows, but X has 90"):
        SparseClustering(3).fit(frame, batches=[1, 2])
    with pytest.raises(ValueError, match="another order"):
        SparseClustering(3).fit(frame, covariates=frame["g50"][::-1])
    frame.loc["s7", "g3"] = np.inf
    with pytest.raises(ValueError, match=r"s7.*g3|g3.*s7") as refusal:
        SparseClustering(3).fit(frame)
    assert "h5ad" not in str(refusal.value)


def test_certify_reaches_the_command():
    x = np.random.default_rng(1).standard_normal((60, 4)) + 6 * (np.arange(60) % 2)[:, None]
    summary = SparseClustering(2, certify=True).fit(x).summary_
    assert (summary["settings"]["certify"], summary["certificate"]["rows"]) == ("true", 60)


def test_subjects_count_once():
    rng = np.random.default_rng(1)
    subjects = np.repeat(range(30), 3)
    x = rng.standard_normal((30, 200))[subjects] + rng.normal(0, 0.3, (90, 200))
    assert SparseClustering(2).fit(x).structure_found_
    assert not SparseClustering(2).fit(x, subjects=subjects).structure_found_


def test_probabilities_and_the_score_agree_with_the_confidence(frame, truth):
    fitted = SparseClustering(3, n_jobs=-2).fit(frame)
    blend = 0.5 * (frame + np.roll(frame, 1, axis=0))
    chances, samples = fitted.predict_proba(blend), fitted.predict_frame(blend)
    assert chances[np.arange(90), samples["cluster"]] == pytest.approx(
        samples["confidence"], abs=1e-5
    )
    assert list(fitted.predict_proba(frame).argmax(axis=1)) == list(truth)
    assert fitted.score(blend) < -0.05 < fitted.score(frame) <= 0
    assert fitted.summary_["settings"]["threads"] == str(max(1, os.cpu_count() - 1))


def test_a_failed_fit_leaves_the_estimator_as_it_was(frame):
    estimator = SparseClustering(500)
    with pytest.raises(ValueError, match="500"):
        estimator.fit(frame)
    with pytest.raises(NotFittedError):
        check_is_fitted(estimator)


def test_names_that_look_like_blanks_or_numbers_survive(frame, truth):
    odd = ["", "nan", "1", "01", "NA"]
    frame.columns = [*odd, *frame.columns[5:]]
    kinds = np.array(["NA", "null", "b"], object)[truth]
    facts = pd.DataFrame({"": kinds, "nan": truth * 1.5}, index=frame.index)
    guides = np.where(np.arange(90) < 9, kinds, None)
    fitted = SparseClustering(3).fit(frame, guides=guides, describe=facts)
    assert fitted.cluster_names_ == load(fitted).cluster_names == ["NA", "null", "b"]
    assert list(fitted.predict_frame(frame)["name"]) == list(kinds)
    assert list(fitted.get_feature_names_out()[:5]) == odd
    assert set(odd) <= set(fitted.markers_["feature"])
    assert list(fitted.associations_["variable"]) == ["", "nan"]
    assert list(fitted.profiles_["level"][:4]) == ["NA", "b", "null", ""]


def test_the_report_and_the_warnings_count_as_the_labels_do(frame, truth):
    guides = np.where(np.arange(90) < 30, truth, -1)
    guides[3] = 1
    with pytest.warns(TvsWarning, match=r"s3 \(1, in cluster 0\)"):
        fitted = SparseClustering(3).fit(frame, guides=guides)
    assert "<h3>Cluster 0: 0</h3>" in fitted.report_.html
    assert not re.search(r"\.(csv|json|h5ad)", fitted.report_.html)


def test_the_markers_are_as_many_as_asked(frame):
    few = SparseClustering(3, markers=2).fit(frame).markers_
    every = SparseClustering(3, markers="all").fit(frame).markers_
    assert list(few.groupby("cluster").size()) == [2, 2, 2]
    assert list(every.groupby("cluster").size()) == [120, 120, 120]
    with pytest.raises(ValueError, match="markers must be at least 1"):
        SparseClustering(3, markers=0).fit(frame)


def test_metadata_may_be_several_frames(frame):
    donors = pd.DataFrame({"donor": np.arange(90) % 2}, index=frame.index)
    parts = pd.DataFrame({"part": np.arange(90) // 60}, index=frame.index)
    model = SparseClustering(3, flags=["--batch-column=donor", "--where=part=0"])
    labels = model.fit(frame, metadata=[donors, parts]).labels_
    assert list(labels) == [0, 1, 2] * 20 + [-1] * 30
    with pytest.raises(ValueError, match="two columns 'donor'"):
        model.fit(frame, metadata=[donors, 1 - donors, parts])
