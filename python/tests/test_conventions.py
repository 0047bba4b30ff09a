"""scikit-learn's own checks of an estimator."""

import pytest
from sklearn.utils import estimator_checks

from tvs import SparseClustering

LEFT_OUT = dict.fromkeys(
    [
        "check_dont_overwrite_parameters",
        "check_fit2d_1feature",
        "check_fit2d_1sample",
        "check_fit2d_predict1d",
        "check_methods_subset_invariance",
    ],
    "it sets n_clusters=1, which tvs refuses; the test below runs it with 2",
)
AS_A_CLASSIFIER = dict.fromkeys(
    ["check_estimator_sparse_array", "check_estimator_sparse_matrix"],
    "it takes whatever has predict_proba for a classifier; the test below hides that method",
)


class WithoutProbabilities(SparseClustering):
    @property
    def predict_proba(self):
        raise AttributeError


class AtLeastTwo(SparseClustering):
    def __setattr__(self, name, value):
        super().__setattr__(name, max(2, value) if name == "n_clusters" else value)


@estimator_checks.parametrize_with_checks(
    [SparseClustering(2)], expected_failed_checks=lambda _: LEFT_OUT | AS_A_CLASSIFIER
)
def test_convention(estimator, check):
    check(estimator)


@pytest.mark.parametrize("name", LEFT_OUT)
def test_convention_with_two_clusters(name):
    getattr(estimator_checks, name)("SparseClustering", AtLeastTwo(2))


@pytest.mark.parametrize("name", AS_A_CLASSIFIER)
def test_convention_without_probabilities(name):
    getattr(estimator_checks, name)("SparseClustering", WithoutProbabilities(2))
