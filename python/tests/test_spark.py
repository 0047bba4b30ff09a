import numpy as np
import pytest
from conftest import ROOT
from sklearn.metrics import adjusted_rand_score

pytestmark = pytest.mark.spark


@pytest.fixture(scope="module")
def spark():
    from pyspark.sql import SparkSession

    (jar,) = ROOT.glob("tvs-spark/target/tvs-spark-*-all.jar")
    session = (
        SparkSession.builder.master("local[2]")
        .config("spark.jars", str(jar))
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .getOrCreate()
    )
    yield session
    session.stop()


@pytest.fixture
def rows(spark, frame):
    return spark.createDataFrame(frame.iloc[:, :30].to_numpy().tolist(), list(frame.columns[:30]))


def pipeline(rows, **params):
    from pyspark.ml import Pipeline
    from pyspark.ml.feature import VectorAssembler

    from tvs.spark import TvsEstimator

    assembler = VectorAssembler(inputCols=rows.columns, outputCol="features")
    return Pipeline(stages=[assembler, TvsEstimator(**params)])


def test_a_pipeline_fits_saves_and_loads(rows, truth, tmp_path):
    from pyspark.ml import Pipeline, PipelineModel

    pipeline(rows, k=3, predictionCol="type").save(str(tmp_path / "unfitted"))
    Pipeline.load(str(tmp_path / "unfitted")).fit(rows).save(str(tmp_path / "fitted"))
    model = PipelineModel.load(str(tmp_path / "fitted"))
    labels = np.ravel(model.transform(rows).select("type").collect())
    assert adjusted_rand_score(truth, labels) == 1
    stage = model.stages[-1]
    assert stage.getK() == 3
    assert stage.getDistinct()
    assert set(stage.getSelectedFeatures()) == {f"g{j}" for j in range(12)}
    assert {marker["feature"] for marker in stage.getMarkers()} >= {"g0", "g1", "g2"}


def test_bad_input_is_a_value_error(rows):
    with pytest.raises(ValueError, match="500"):
        pipeline(rows, k=500).fit(rows)


def test_each_param_has_a_setter_and_a_getter(rows):
    assembler, stage = pipeline(rows).getStages()
    for param in stage.params:
        name = param.name[0].upper() + param.name[1:]
        value = getattr(stage, f"get{name}")()
        assert getattr(stage.copy(), f"set{name}")(value).getOrDefault(param.name) == value
    vectors = assembler.transform(rows).withColumn("site", (rows.g29 > 0).cast("string"))
    model = stage.setK(3).setBatchCols(["site"]).fit(vectors).setPredictionCol("type")
    assert model.transform(vectors).select("type").distinct().count() == 3
    assert model.getBatchCols() == ["site"]
    assert "How the batches mix" in model.getReport()
