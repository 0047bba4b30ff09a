"""A client of tvs, which finds clusters in wide data and the few features that make them."""

from tvs import tl
from tvs._estimator import SparseClustering
from tvs._long import from_long
from tvs._model import Annotation, Model, load
from tvs._results import Report
from tvs._session import TvsWarning

__all__ = [
    "Annotation",
    "Model",
    "Report",
    "SparseClustering",
    "TvsWarning",
    "from_long",
    "load",
    "tl",
]
