"""The Spark stages, for PySpark. The session needs the jar of tvs-spark on its class path.

Import this module before loading a pipeline that holds one of them.
"""

import contextlib
import sys
import types
import warnings
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.util import JavaMLReadable, JavaMLReader, JavaMLWritable
from pyspark.ml.wrapper import JavaEstimator, JavaModel, JavaParams

from tvs._session import BUNDLE, TvsWarning

_PACKAGE = "io.tvs.spark"
_S = TypeVar("_S", bound="_Stage")

# PySpark takes the Java class of a saved stage for the name of a Python class.
sys.modules.setdefault("io.tvs", types.ModuleType("io.tvs"))
sys.modules[_PACKAGE] = sys.modules[__name__]


def jar() -> str:
    """Returns the wheel's own jar, for the setting `spark.jars`."""
    for path in BUNDLE.glob("spark/*.jar"):
        return str(path)
    raise RuntimeError(
        "only a wheel from build-wheel holds the jar; build tvs-spark, and name its own"
    )


def _param(name: str, doc: str, converter: Callable[[Any], Any]) -> Any:
    return Param(Params._dummy(), name, doc, typeConverter=converter)


@contextlib.contextmanager
def _bad_input_as_value_error() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        cause = getattr(error, "java_exception", None) or getattr(error, "_origin", None)
        if cause is not None and cause.getClass().getName() == "io.tvs.api.InputException":
            raise ValueError(cause.getMessage()) from None
        raise


class _Reader(JavaMLReader):
    @classmethod
    def _java_loader_class(cls, clazz: type) -> str:
        return f"{_PACKAGE}.{clazz.__name__}"


class _Stage(JavaParams, JavaMLReadable, JavaMLWritable):
    """What both stages have. The defaults are Java's."""

    featuresCol = _param("featuresCol", "the vectors or arrays", TypeConverters.toString)
    predictionCol = _param("predictionCol", "the cluster", TypeConverters.toString)
    confidenceCol = _param("confidenceCol", "the chance that it is right", TypeConverters.toString)
    flagCol = _param("flagCol", "why a row is odd; empty for no column", TypeConverters.toString)
    zeroBased = _param("zeroBased", "whether clusters count from 0", TypeConverters.toBoolean)
    categoricalCols = _param("categoricalCols", "categories", TypeConverters.toListString)
    batchCols = _param("batchCols", "batches to discount", TypeConverters.toListString)
    covariateCols = _param("covariateCols", "numbers to discount", TypeConverters.toListString)
    missing = _param("missing", "what NaN means, as --missing", TypeConverters.toString)

    @classmethod
    def read(cls) -> _Reader:
        return _Reader(cls)

    def setParams(self: _S, **values: Any) -> _S:
        """Sets any of the Params by name, and returns this stage."""
        for name in values:
            if not self.hasParam(name):
                raise TypeError(f"{type(self).__name__} has no Param '{name}'")
        self._set(**values)
        return self

    def setFeaturesCol(self: _S, value: str) -> _S:
        return self.setParams(featuresCol=value)

    def getFeaturesCol(self) -> str:
        return str(self.getOrDefault(self.featuresCol))

    def setPredictionCol(self: _S, value: str) -> _S:
        return self.setParams(predictionCol=value)

    def getPredictionCol(self) -> str:
        return str(self.getOrDefault(self.predictionCol))

    def setConfidenceCol(self: _S, value: str) -> _S:
        return self.setParams(confidenceCol=value)

    def getConfidenceCol(self) -> str:
        return str(self.getOrDefault(self.confidenceCol))

    def setFlagCol(self: _S, value: str) -> _S:
        return self.setParams(flagCol=value)

    def getFlagCol(self) -> str:
        return str(self.getOrDefault(self.flagCol))

    def setMissing(self: _S, value: str) -> _S:
        return self.setParams(missing=value)

    def getMissing(self) -> str:
        return str(self.getOrDefault(self.missing))

    def setZeroBased(self: _S, value: bool) -> _S:
        return self.setParams(zeroBased=value)

    def getZeroBased(self) -> bool:
        return bool(self.getOrDefault(self.zeroBased))

    def setCategoricalCols(self: _S, value: list[str]) -> _S:
        return self.setParams(categoricalCols=value)

    def getCategoricalCols(self) -> list[str]:
        return list(self.getOrDefault(self.categoricalCols))

    def setBatchCols(self: _S, value: list[str]) -> _S:
        return self.setParams(batchCols=value)

    def getBatchCols(self) -> list[str]:
        return list(self.getOrDefault(self.batchCols))

    def setCovariateCols(self: _S, value: list[str]) -> _S:
        return self.setParams(covariateCols=value)

    def getCovariateCols(self) -> list[str]:
        return list(self.getOrDefault(self.covariateCols))


class TvsModel(JavaModel, _Stage):
    """Adds each row's cluster, and the confidence in it."""

    def getK(self) -> int:
        return int(self._call_java("getK"))

    def getSeed(self) -> int:
        return int(self._call_java("getSeed"))

    def getSelectedFeatures(self) -> list[str]:
        """Returns the names of the selected features, most important first."""
        return list(self._java_obj.getSelectedFeatures())

    def getSelectedIndices(self) -> list[int]:
        """Returns their places in the vectors, as VectorSlicer takes them."""
        return list(self._java_obj.getSelectedIndices())

    def getMarkers(self) -> list[dict[str, Any]]:
        """Returns each cluster's markers, best first."""
        self._transfer_params_to_java()
        fields = ("cluster", "feature", "inside", "outside", "effectSize", "auc")
        return [{f: getattr(m, f)() for f in fields} for m in self._java_obj.getMarkers()]

    def getStructureFound(self) -> bool:
        return bool(self._call_java("getStructureFound"))

    def getDistinct(self) -> bool:
        return bool(self._call_java("getDistinct"))

    def getNotes(self) -> list[str]:
        return list(self._java_obj.getNotes())

    def getWarnings(self) -> list[str]:
        return list(self._java_obj.getWarnings())

    def getModelFile(self) -> str:
        """Returns the text of a model.json, which `tvs predict` opens."""
        return str(self._call_java("getModelFile"))

    def getSummary(self) -> str:
        """Returns the text of a summary.json, with the sizes, verdicts and certificates."""
        return str(self._call_java("getSummary"))

    def getTree(self) -> str:
        """Returns the text of a tree.csv."""
        return str(self._call_java("getTree"))

    def getReport(self) -> str:
        """Returns the report as one HTML page."""
        return str(self._call_java("getReport"))


class TvsEstimator(JavaEstimator, _Stage):
    """Finds clusters, and the features that make them. It takes its Params as keywords."""

    k = _param("k", "the number of clusters", TypeConverters.toInt)
    chooseK = _param("chooseK", "whether the data choose it instead", TypeConverters.toBoolean)
    seed = _param("seed", "the random seed", TypeConverters.toInt)
    preprocess = _param("preprocess", "the scale, as --preprocess", TypeConverters.toString)
    settings = _param("settings", "KIND=ID, or PLUGIN.OPTION=VALUE", TypeConverters.toListString)
    sketchCells = _param("sketchCells", "the cells of a sketch", TypeConverters.toInt)
    guideCol = _param("guideCol", "known classes; empty for none", TypeConverters.toString)
    maxFeatures = _param("maxFeatures", "the size of a panel; 0 for none", TypeConverters.toInt)
    certify = _param("certify", "whether to prove bounds", TypeConverters.toBoolean)
    asIs = _param("asIs", "whether to take the data as they stand", TypeConverters.toBoolean)

    def __init__(self, **values: Any) -> None:
        super().__init__()
        try:
            self._java_obj = self._new_java_obj(f"{_PACKAGE}.TvsEstimator", self.uid)
        except TypeError:
            raise RuntimeError(
                "the jar of tvs-spark is not on Spark's class path; name it in spark.jars"
            ) from None
        self._transfer_params_from_java()
        self.setParams(**values)

    def setK(self: _S, value: int) -> _S:
        return self.setParams(k=value)

    def getK(self) -> int:
        return int(self.getOrDefault(self.k))

    def setChooseK(self: _S, value: bool) -> _S:
        return self.setParams(chooseK=value)

    def getChooseK(self) -> bool:
        return bool(self.getOrDefault(self.chooseK))

    def setSeed(self: _S, value: int) -> _S:
        return self.setParams(seed=value)

    def getSeed(self) -> int:
        return int(self.getOrDefault(self.seed))

    def setPreprocess(self: _S, value: str) -> _S:
        return self.setParams(preprocess=value)

    def getPreprocess(self) -> str:
        return str(self.getOrDefault(self.preprocess))

    def setSettings(self: _S, value: list[str]) -> _S:
        return self.setParams(settings=value)

    def getSettings(self) -> list[str]:
        return list(self.getOrDefault(self.settings))

    def setSketchCells(self: _S, value: int) -> _S:
        return self.setParams(sketchCells=value)

    def getSketchCells(self) -> int:
        return int(self.getOrDefault(self.sketchCells))

    def setGuideCol(self: _S, value: str) -> _S:
        return self.setParams(guideCol=value)

    def getGuideCol(self) -> str:
        return str(self.getOrDefault(self.guideCol))

    def setMaxFeatures(self: _S, value: int) -> _S:
        return self.setParams(maxFeatures=value)

    def getMaxFeatures(self) -> int:
        return int(self.getOrDefault(self.maxFeatures))

    def setCertify(self: _S, value: bool) -> _S:
        return self.setParams(certify=value)

    def setAsIs(self: _S, value: bool) -> _S:
        return self.setParams(asIs=value)

    def getAsIs(self) -> bool:
        return bool(self.getOrDefault(self.asIs))

    def getCertify(self) -> bool:
        return bool(self.getOrDefault(self.certify))

    def _fit(self, dataset: Any) -> Any:
        with _bad_input_as_value_error():
            model = super()._fit(dataset)
        for warning in model.getWarnings():
            warnings.warn(warning, TvsWarning, stacklevel=3)
        return model

    def _create_model(self, java_model: Any) -> TvsModel:
        return TvsModel(java_model)
