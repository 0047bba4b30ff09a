"""The scikit-learn estimator."""

import copy
import os
from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, ClusterMixin
from sklearn.feature_selection import SelectorMixin
from sklearn.utils import check_random_state, validation

from tvs._model import Annotation, Model, annotate, clusters, rename_flags
from tvs._results import Report, Results, restore
from tvs._session import borrow
from tvs._table import Table, is_anndata
from tvs._terms import client_flags

_DESCRIPTIONS = (
    *("markers_", "siblings_", "tree_", "profiles_", "associations_"),
    *("k_labels_", "views_", "distinct_", "summary_", "report_"),
)


class SparseClustering(SelectorMixin, ClusterMixin, BaseEstimator):
    """Finds clusters, and selects the few features that make them.

    X may be an array, a sparse matrix, an AnnData, or a frame of pandas or Polars, whose columns of
    text are categories.

    Parameters
    ----------
    n_clusters : int, "auto" or a range
        The number of clusters, or "auto" for as many as the data support. Each K of `range(2, 9)`,
        or of "2-8", is fitted, and the nearest to that of "auto" is taken.
    preprocess : str
        The scale: "auto", "none", "standardize", "log", "log1p", "asinh", "mixed", "counts",
        "thinned", "profile" or "tfidf".
    missing : str
        What NaN means: "auto", "mean" (unknown), "low" (below detection), "zero" or "error".
    markers : int or "all"
        The most markers that `markers_` has for each cluster.
    max_features : int or None
        The most features that the model may read.
    resamples : int or None
        Further fits, each on 80% of the samples, that measure stability.
    certify : bool
        Whether to prove how near the best partition each split is, on all its samples. The bounds
        are in `summary_["certificate"]`.
    as_is : bool
        Whether to take X as it stands, where it would be refused for looking transposed, coded or
        repeated.
    rename : dict or None
        Names for some clusters, by their numbers in the same fit without it. Those with one name
        are merged, and every result describes the merged clusters. `renamed` needs no new fit.
    random_state : int, RandomState or None
        The seed. The default is that of the command line.
    n_jobs : int or None
        Threads, which never change the result. None and -1 mean all, and -2 all but one.
    flags : sequence of str
        Further flags of `tvs cluster`, such as `["--plugins", "jars"]`.

    Attributes
    ----------
    labels_, confidence_ : arrays
        Each sample's cluster, from 0, and the chance that it is right.
    n_clusters_ : int
    cluster_names_ : list
        Each cluster's class among the guides, its name from `rename`, or None.
    structure_found_, distinct_ : bool
        Whether the data hold more than noise, and whether gaps separate the clusters.
    samples_, features_, markers_, siblings_, tree_ : DataFrames
        What labels.csv and the files of those names hold, with clusters from 0.
    profiles_, associations_ : DataFrames
        Each cluster's means and shares, and the tests of the columns in `describe`.
    k_labels_, views_ : DataFrames
        Each sample's cluster for other values of K, and in other views.
    space_ : array of shape (n_samples, d)
        Each sample in the space in which the clusters were fitted.
    embedding_ : array of shape (n_samples, 2)
        Each sample's place in the report's picture.
    summary_ : dict
        summary.json as it stands. Its `gaps` and `certificate` count clusters from 1.
    report_ : Report
    model_ : str
        The text of a model.json, which `tvs predict` opens.
    """

    def __init__(
        self,
        n_clusters: int | str | range = "auto",
        *,
        preprocess: str = "auto",
        missing: str = "auto",
        markers: int | str = 25,
        max_features: int | None = None,
        resamples: int | None = None,
        certify: bool = False,
        as_is: bool = False,
        rename: Mapping[int, str] | None = None,
        random_state: int | np.random.RandomState | None = 1,
        n_jobs: int | None = None,
        flags: Sequence[str] = (),
    ) -> None:
        self.n_clusters = n_clusters
        self.preprocess = preprocess
        self.missing = missing
        self.markers = markers
        self.max_features = max_features
        self.resamples = resamples
        self.certify = certify
        self.as_is = as_is
        self.rename = rename
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.flags = flags

    def fit(
        self,
        X: Any,
        y: object = None,
        *,
        guides: Any = None,
        subjects: Any = None,
        batches: Any = None,
        covariates: Any = None,
        describe: Any = None,
        metadata: pd.DataFrame | Sequence[pd.DataFrame] | None = None,
    ) -> "SparseClustering":
        """Clusters X. `y` is ignored, and each other argument has a row for each sample.

        `guides` are known classes, with None, NaN, "" or -1 where the class is unknown. Samples
        with one value in `subjects` count once. `batches` and `covariates`, one column or several,
        are discounted. The columns of `describe` never reach the fit, and are set against the
        clusters. `summary_["notes"]` says if the clusters follow a column of `metadata`: a frame,
        or a list of them, which also has the columns that `flags` name.
        """
        before = dict(vars(self))
        try:
            table = Table(X)
            self._match_features(table, reset=True)
            classes = table.add_guides(guides)
            table.add("subjects", subjects, "--subject-column")
            table.add("batches", batches, "--batch-column")
            table.add("covariates", covariates, "--covariate")
            table.add("describe", describe, "--describe")
            for frame in metadata if isinstance(metadata, list | tuple) else [metadata]:
                table.add("metadata", frame)
            self._run(table)
        except BaseException:
            # The features were noted before the fit could fail.
            self.__dict__ = before
            raise
        spelt = self.summary_.get("cluster_names", [""] * self.n_clusters_)
        self.cluster_names_ = [
            classes.get(name, name or None) for name in restore(spelt, list(classes))
        ]
        return self

    def renamed(self, names: Mapping[int, str]) -> "SparseClustering":
        """Returns a copy with names for some clusters, given by their numbers from 0.

        Clusters with one name are merged. No sample moves, and nothing is fitted. What describes
        the clusters needs the data, so after a merge the copy lacks it: `markers_`, `summary_` and
        the like. The copy's `rename` holds the names, so its `fit` gives them again.
        """
        validation.check_is_fitted(self, "model_")
        before = Model(self.model_)
        after = before.renamed(names)
        old, new = clusters(before)["of_fitted"], clusters(after)["of_fitted"]
        numbers, spelt = dict(zip(old, new, strict=True)), after.cluster_names
        other = copy.copy(self)
        other.rename = {
            fitted: str(spelt[new[fitted]])
            for fitted, cluster in enumerate(old)
            if cluster in names or fitted in (self.rename or {})
        }
        other.model_, other.n_clusters_ = after.json, len(spelt)
        guided = {numbers[c]: name for c, name in enumerate(self.cluster_names_)}
        given = {numbers[c] for c in names}
        other.cluster_names_ = [spelt[c] if c in given else guided[c] for c in range(len(spelt))]
        other.labels_ = np.array([numbers.get(label, -1) for label in self.labels_], np.int64)
        other.samples_ = self.samples_.assign(
            cluster=other.labels_, name=[(spelt[c] or "") if c >= 0 else "" for c in other.labels_]
        )
        if other.n_clusters_ == self.n_clusters_:
            other.summary_ = self.summary_ | {"cluster_names": [name or "" for name in spelt]}
            return other
        other.features_ = self.features_[["selected", "posterior_mean"]]
        for described in _DESCRIPTIONS:
            other.__dict__.pop(described, None)
        return other

    def fit_predict(self, X: Any, y: object = None, **fit_arguments: Any) -> NDArray[np.int64]:
        """Clusters X as `fit` does, and returns `labels_`."""
        return self.fit(X, y, **fit_arguments).labels_

    def predict(self, X: Any, *, batches: Any = None, covariates: Any = None) -> NDArray[np.int64]:
        """Returns the cluster of each new sample. X has the fit's features, in their order.

        `tvs.load(fitted).predict` takes other features, and matches them by name.
        """
        return _labels(self.predict_frame(X, batches=batches, covariates=covariates))

    def predict_frame(self, X: Any, *, batches: Any = None, covariates: Any = None) -> pd.DataFrame:
        """Returns each new sample's cluster, confidence and flag, and any name from guides."""
        return self._annotate(X, batches, covariates).samples

    def predict_proba(
        self, X: Any, *, batches: Any = None, covariates: Any = None
    ) -> NDArray[np.float64]:
        """Returns each new sample's chance of being in each cluster.

        An unfamiliar sample has the clusters' shares, since nothing is known of it.
        """
        chances = self._annotate(X, batches, covariates).probabilities.to_numpy(float)
        return np.asarray(chances / chances.sum(axis=1, keepdims=True))

    def score(self, X: Any, y: object = None) -> float:
        """Returns the mean logarithm of the samples' confidence, which is at best 0.

        It says how surely the model places X. It favours few clusters, so it cannot choose K.
        """
        confidence = self.predict_frame(X)["confidence"].to_numpy(float)
        return float(np.log(np.maximum(confidence, np.finfo(float).tiny)).mean())

    def transform(self, X: Any) -> Any:
        """Returns the selected columns of X."""
        if is_anndata(X):
            raise TypeError("transform takes no AnnData; use adata[:, fitted.get_support()]")
        return super().transform(X)

    def _run(self, table: Table) -> None:
        names = self._names()
        with borrow() as (session, folder):
            data, out = folder / "X.h5ad", folder / "out"
            table.write(data, names)
            flags = [f"--out={out}", *client_flags(), *table.flags, *self._flags()]
            session.run("cluster", str(data), *flags, data=data)
            self._take(Results(out, table, names))

    def _annotate(self, X: Any, batches: Any, covariates: Any) -> Annotation:
        validation.check_is_fitted(self, "model_")
        table = Table(X)
        self._match_features(table, reset=False)
        table.add("batches", batches, "--batch-column")
        table.add("covariates", covariates, "--covariate")
        return annotate(Model(self.model_), table, self._names(), self.missing)

    def _take(self, results: Results) -> None:
        self.samples_ = results.samples("labels.csv")
        self.labels_ = _labels(self.samples_)
        self.confidence_ = self.samples_["confidence"].to_numpy(float, copy=True)
        self.embedding_ = results.samples("coordinates.csv").to_numpy(float, copy=True)
        self.features_ = results.features("features.csv").set_index("feature")
        self.markers_ = results.features("markers.csv")
        self.siblings_ = results.features("siblings.csv")
        self.tree_ = results.tree()
        self.profiles_ = results.variables("profiles.csv")
        self.associations_ = results.variables("associations.csv")
        self.k_labels_ = results.partitions("k_labels.csv")
        self.views_ = results.partitions("views.csv")
        self.space_ = results.space()
        self.summary_ = results.summary()
        self.n_clusters_: int = self.summary_["k"]
        self.structure_found_: bool = self.summary_["structure_found"]
        self.distinct_: bool = self.summary_["distinct"]
        self.report_ = Report(results.text("report.html"))
        self.model_ = results.text("model.json")

    def _flags(self) -> list[str]:
        if isinstance(self.flags, str):
            raise ValueError(f"flags must be a list of words, such as {self.flags.split()}")
        seed = self.random_state
        values = {
            "-k": _count(self.n_clusters),
            "--preprocess": self.preprocess,
            "--missing": self.missing,
            "--markers": self.markers,
            "--max-features": self.max_features,
            "--resamples": self.resamples,
            "--seed": seed
            if isinstance(seed, Integral)
            else check_random_state(seed).randint(2**31 - 1),
            "--threads": _threads(self.n_jobs),
        }
        own = [f"{flag}={value}" for flag, value in values.items() if value is not None]
        own += ["--certify"] if self.certify else []
        own += ["--as-is"] if self.as_is else []
        return [*own, *rename_flags(self.rename or {}), *map(str, self.flags)]

    def _names(self) -> list[str]:
        """Returns the names of the fit's features, by which the model knows them."""
        if hasattr(self, "feature_names_in_"):
            return list(self.feature_names_in_)
        return [f"x{j}" for j in range(self.n_features_in_)]

    def _match_features(self, table: Table, *, reset: bool) -> None:
        if hasattr(validation, "validate_data"):
            validation.validate_data(self, table.header, reset=reset, skip_check_array=True)
        else:  # Before scikit-learn 1.6.
            self._check_feature_names(table.header, reset=reset)
            self._check_n_features(table.header, reset=reset)

    def _get_support_mask(self) -> NDArray[np.bool_]:
        validation.check_is_fitted(self, "features_")
        return self.features_["selected"].reindex(self._names(), fill_value=False).to_numpy(bool)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.allow_nan = self.missing != "error"
        return tags

    def _more_tags(self) -> dict[str, bool]:
        """The tags before scikit-learn 1.6."""
        return {"allow_nan": self.missing != "error"}


def _count(wanted: int | str | range) -> int | str:
    if not isinstance(wanted, range):
        return wanted
    if wanted.step != 1 or not wanted:
        raise ValueError(f"n_clusters must be a range that is not empty, in steps of 1: {wanted}")
    return f"{wanted[0]}-{wanted[-1]}"


def _threads(jobs: int | None) -> int | None:
    if jobs is None or jobs == -1:
        return None
    return max(1, (os.cpu_count() or 1) + 1 + jobs) if jobs < 0 else jobs


def _labels(samples: pd.DataFrame) -> NDArray[np.int64]:
    return samples["cluster"].to_numpy(np.int64, copy=True)
