package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import io.tvs.core.SparseClustering;
import io.tvs.io.ModelFile;
import io.tvs.numerics.Scores;
import io.tvs.numerics.Simulation;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorTest {
  @TempDir Path folder;

  private static Model model(TvsModel fitted) {
    return ModelFile.read(new StringReader(fitted.getModelFile()));
  }

  @ParameterizedTest
  @CsvSource({"50000,50000,3", "90000,10000,4"})
  void aHundredThousandRowsAreLabelledAsWellAsOnOneMachine(
      int first, int second, double separation) {
    Simulation.Draw draw = Data.draw(first, second, 200, separation);
    Dataset<Row> frame = Data.simulated(first, second, 200, separation);
    TvsModel fitted = new TvsEstimator().setSketchCells(200_000).fit(frame);
    double local =
        Scores.accuracy(
            SparseClustering.builder()
                .build()
                .fit(io.tvs.api.Dataset.of(draw.matrix()))
                .partition(),
            draw.truth());
    assertEquals(
        local,
        Scores.accuracy(Partition.of(Data.labels(fitted.transform(frame))), draw.truth()),
        0.005);
    assertEquals(
        IntStream.rangeClosed(1, 10).mapToObj(j -> "f" + j).collect(Collectors.toSet()),
        Set.of(fitted.getSelectedFeatures()));
    assertEquals("3125", model(fitted).provenance().get("sketch_samples"));
  }

  @Test
  void partitioningAndOrderChangeNothing() {
    Dataset<Row> frame = Data.simulated(2000, 2000, 300, 5);
    TvsEstimator estimator = new TvsEstimator().setSketchCells(120_000);
    TvsModel one = estimator.fit(frame.coalesce(1));
    TvsModel seven = estimator.fit(frame.repartition(7));
    assertArrayEquals(one.getSelectedFeatures(), seven.getSelectedFeatures());
    assertArrayEquals(
        model(one).centres().means().values(), model(seven).centres().means().values(), 1e-9);
    assertArrayEquals(Data.labels(one.transform(frame)), Data.labels(seven.transform(frame)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "standardize", "log1p", "counts", "tfidf"})
  void sparseVectorsGiveTheLabelsOfDenseOnesAndOfTheModelFile(String preprocess) {
    Simulation.Draw draw = Data.draw(700, 500, 200, 12);
    Matrix counts = draw.matrix();
    Arrays.setAll(counts.values(), e -> Math.max(0, Math.floor(2 * counts.values()[e])));
    Vector[] dense =
        IntStream.range(0, counts.rows())
            .mapToObj(i -> Vectors.dense(counts.row(i)))
            .toArray(Vector[]::new);
    Dataset<Row> sparse =
        Data.frame(Arrays.stream(dense).map(Vector::toSparse).toArray(Vector[]::new));
    TvsEstimator estimator = new TvsEstimator().setPreprocess(preprocess).setSketchCells(80_000);
    int[] labels = Data.labels(estimator.fit(sparse).transform(sparse));
    assertTrue(Scores.accuracy(Partition.of(labels), draw.truth()) > 0.99);
    assertArrayEquals(
        labels,
        model(estimator.fit(Data.frame(dense))).predict(io.tvs.api.Dataset.of(counts)).labels());
  }

  @Test
  void copiesOfARowAreDrawnInProportion() {
    Vector[] vectors =
        IntStream.range(0, 4000)
            .mapToObj(i -> Vectors.dense(i % 4 == 0 ? 0 : i, 1))
            .toArray(Vector[]::new);
    RowMatrix sketch =
        new Sampler(Data.frame(vectors).javaRDD().map(row -> row.<Vector>getAs(1)), 4000, 1000, 1)
            .sketch(1000);
    assertEquals(
        250,
        (double)
            Arrays.stream(sketch.gatherColumns(new int[] {0}, Workers.serial()).values())
                .filter(value -> value == 0)
                .count(),
        45);
  }

  @Test
  void aPipelineIsSavedAndLoadedBeforeAndAfterItsFit() throws IOException {
    Dataset<Row> frame = Data.simulated(60, 60, 50, 8).withColumnRenamed("features", "x");
    new Pipeline()
        .setStages(
            new PipelineStage[] {
              new VectorAssembler().setInputCols(new String[] {"x"}).setOutputCol("assembled"),
              new TvsEstimator()
                  .setFeaturesCol("assembled")
                  .setSettings("method=greedy", "solver=burer-monteiro")
            })
        .save(folder + "/plan");
    Pipeline.load(folder + "/plan").fit(frame).save(folder + "/fit");
    PipelineModel loaded = PipelineModel.load(folder + "/fit");
    assertEquals(
        Data.draw(60, 60, 50, 8).truth(), Partition.of(Data.labels(loaded.transform(frame))));
    TvsModel fitted = (TvsModel) loaded.stages()[1];
    assertEquals("burer-monteiro", model(fitted).provenance().get("solver"));
    assertTrue(fitted.getStructureFound() && fitted.getSelectedFeatures()[0].startsWith("x_"));
  }

  @Test
  void aModelSavedByTheFirstReleaseOpens() {
    TvsModel saved = TvsModel.load("src/test/resources/model-1");
    assertArrayEquals(
        new int[] {1, 2},
        Data.labels(saved.transform(Data.frame(Vectors.dense(0, 1), Vectors.dense(9, 9)))));
  }

  @Test
  void noiseIsCalledNoise() {
    TvsModel fitted =
        new TvsEstimator().setSketchCells(60_000).fit(Data.simulated(1000, 1000, 150, 0));
    assertFalse(fitted.getStructureFound());
    assertTrue(fitted.getWarnings()[0].contains("noise"));
  }

  static Stream<Arguments> badRows() {
    return Stream.of(
        Arguments.of(null, "the vector is null"),
        Arguments.of(Vectors.dense(1, Double.NaN), "feature 'f2' is NaN"),
        Arguments.of(
            Vectors.sparse(2, new int[] {1}, new double[] {Double.NEGATIVE_INFINITY}),
            "feature 'f2' is -Infinity"),
        Arguments.of(Vectors.dense(1, 2, 3), "the vector has 3 values, not 2"));
  }

  @ParameterizedTest
  @MethodSource("badRows")
  void aBadRowIsRefusedWithItsCause(Vector bad, String cause) {
    Dataset<Row> frame =
        Data.frame(
            Vectors.dense(0, 1),
            Vectors.dense(1, 1),
            Vectors.dense(9, 8),
            bad,
            Vectors.dense(8, 9));
    String message =
        assertThrows(InputException.class, () -> new TvsEstimator().fit(frame)).getMessage();
    assertTrue(message.startsWith("row 4: " + cause), message);
    TvsModel fitted = new TvsEstimator().fit(frame.where("row != 3"));
    assertTrue(
        assertThrows(Exception.class, () -> Data.labels(fitted.transform(frame)))
            .getMessage()
            .contains(cause));
  }

  @Test
  void emptyDataAndUnknownSettingsAreRefused() {
    assertTrue(
        assertThrows(InputException.class, () -> new TvsEstimator().fit(Data.frame()))
            .getMessage()
            .contains("empty"));
    assertTrue(
        assertThrows(
                InputException.class,
                () -> new TvsEstimator().setSettings("solver=x").fit(Data.frame()))
            .getMessage()
            .contains("present: admm"));
  }
}
