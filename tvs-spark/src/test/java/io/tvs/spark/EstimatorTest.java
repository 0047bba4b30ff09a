package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.InputException;
import io.tvs.api.Marker;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.core.SparseClustering;
import io.tvs.model.ModelFile;
import io.tvs.model.fitted.FittedModel;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.simulation.Simulation;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorTest {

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
        Set.of(Arrays.copyOf(fitted.getSelectedFeatures(), 10)));
    assertTrue(fitted.getSelectedFeatures().length <= 12);
    assertEquals("100000", model(fitted).provenance().get("samples"));
  }

  @ParameterizedTest
  @ValueSource(longs = {120_000, 1 << 24})
  void partitioningAndOrderChangeNothing(long cells) {
    Dataset<Row> frame = Data.simulated(2000, 2000, 300, 5);
    TvsEstimator estimator = new TvsEstimator().setSketchCells(cells);
    TvsModel one = estimator.fit(frame.coalesce(1));
    TvsModel seven = estimator.fit(frame.repartition(7));
    assertArrayEquals(one.getSelectedFeatures(), seven.getSelectedFeatures());
    assertArrayEquals(
        FittedModel.partsOf(model(one)).mixture().means().values(),
        FittedModel.partsOf(model(seven)).mixture().means().values(),
        1e-9);
    assertArrayEquals(Data.labels(one.transform(frame)), Data.labels(seven.transform(frame)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "standardize", "counts", "tfidf"})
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
    TvsEstimator estimator = new TvsEstimator().setPreprocess(preprocess).setSketchCells(30_000);
    int[] labels = Data.labels(estimator.fit(sparse).transform(sparse));
    assertTrue(Scores.accuracy(Partition.of(labels), draw.truth()) > 0.99);
    assertArrayEquals(
        labels,
        model(estimator.fit(Data.frame(dense))).predict(io.tvs.api.Dataset.of(counts)).labels());
  }

  @Test
  void copiesOfARowGetKeysOfTheirOwnHoweverTheyArePartitioned() {
    Vector[] vectors =
        IntStream.range(0, 4000)
            .mapToObj(i -> Vectors.dense(i % 4 == 0 ? i % 3 : i, 1))
            .toArray(Vector[]::new);
    JavaRDD<Sample> rows = Data.frame(vectors).select("features").javaRDD().map(Frames::sample);
    Set<Long> keys = Set.copyOf(RowKeys.assign(rows).map(Sample::key).collect());
    assertEquals(4000, keys.size());
    assertEquals(keys, Set.copyOf(RowKeys.assign(rows.repartition(7)).map(Sample::key).collect()));
  }

  @ParameterizedTest
  @ValueSource(longs = {30_000, 1 << 24})
  void theDefaultChoosesTheScaleAndKAndIsNotMovedByAWildRow(long cells) {
    Simulation.Draw draw = Simulation.of(60, 12, 500, 400, 300).draw(new Seed(1));
    Matrix values = draw.matrix();
    Arrays.setAll(
        values.values(), e -> values.values()[e] * (e % 60 < 30 ? 1 : 1000) * (e < 60 ? 1000 : 1));
    Dataset<Row> frame = Data.frame(values);
    TvsModel fitted =
        new TvsEstimator().setChooseK(true).setFlagCol("flag").setSketchCells(cells).fit(frame);
    assertEquals(Preprocessing.STANDARDIZE, model(fitted).scale());
    assertEquals(3, fitted.getK());
    assertTrue(fitted.getDistinct());
    int[] labels = Data.labels(fitted.transform(frame));
    assertTrue(Scores.accuracy(Partition.of(labels), draw.truth()) > 0.995);
    assertEquals("unfamiliar", fitted.transform(frame).where("row = 0").first().getAs("flag"));
    for (int cluster = 1; cluster <= 3; cluster++) {
      int wanted = cluster;
      Marker best =
          fitted.getMarkers().stream()
              .filter(marker -> marker.cluster() == wanted)
              .findFirst()
              .orElseThrow();
      int high =
          IntStream.range(1, labels.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> values.get(i, best.column())))
              .orElseThrow();
      assertEquals(cluster, labels[high]);
    }
  }

  @Test
  void oneNegativeValueAmongCountsIsTakenAsZeroWhereverItLies() {
    Matrix values = Data.draw(2000, 2000, 80, 10).matrix();
    Arrays.setAll(values.values(), e -> Math.floor(2 * Math.exp(values.values()[e])));
    TvsEstimator estimator = new TvsEstimator().setSketchCells(1);
    assertEquals(Preprocessing.COUNTS, model(estimator.fit(Data.frame(values))).scale());
    values.set(7, 50, -1);
    TvsModel fitted = estimator.fit(Data.frame(values));
    assertTrue(String.join(" ", fitted.getNotes()).contains("each negative value was taken as 0"));
    assertEquals(4000, Data.labels(fitted.transform(Data.frame(values))).length);
  }

  @Test
  void noiseIsCalledNoise() {
    TvsModel fitted =
        new TvsEstimator().setSketchCells(60_000).fit(Data.simulated(1000, 1000, 150, 0));
    assertFalse(fitted.getStructureFound());
    assertTrue(fitted.getWarnings()[0].contains("no evidence"));
  }

  static Stream<Arguments> badRows() {
    return Stream.of(
        Arguments.of(null, "the vector is null"),
        Arguments.of(
            Vectors.dense(1, Double.NaN),
            "feature 'f2': the value is missing; choose setMissing(\"auto\")"),
        Arguments.of(
            Vectors.sparse(2, new int[] {1}, new double[] {Double.NEGATIVE_INFINITY}),
            "feature 'f2': the value is infinite"),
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
    assertTrue(message.startsWith("row 4") && message.contains(cause), message);
    TvsModel fitted = new TvsEstimator().fit(frame.where("row != 3"));
    Throwable thrown = assertThrows(Exception.class, () -> Data.labels(fitted.transform(frame)));
    assertTrue(
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
            .anyMatch(link -> link instanceof InputException && link.getMessage().contains(cause)));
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

  @Test
  void aTypeTooRareForTheFirstSketchIsFoundInItsGroupsOwn() {
    // Eight lineages of 1500. A sketch of 800 holds two of the rare type's 30, and its lineage's
    // own 16.
    SplittableRandom random = new SplittableRandom(1);
    int[] truth = IntStream.range(0, 12_000).map(i -> i < 240 && i % 8 == 0 ? 8 : i % 8).toArray();
    Matrix values = Matrix.zeros(truth.length, 90);
    Arrays.setAll(
        values.values(),
        e ->
            random.nextGaussian()
                + (e % 90 / 10 == e / 90 % 8 ? 6 : 0)
                + (e % 90 >= 80 && truth[e / 90] == 8 ? 3.5 : 0));
    Dataset<Row> frame = Data.frame(values);
    TvsModel fitted = new TvsEstimator().setChooseK(true).setSketchCells(800 * 90).fit(frame);
    assertEquals(Partition.of(truth), Partition.of(Data.labels(fitted.transform(frame))));
  }

  @Test
  void aPresetIsASettingAndAnotherMethodSaysThatItSawASample() {
    TvsModel model =
        new TvsEstimator()
            .setSettings("preset=paper", "tvs.rounds=3", "tvs.epsilon=0.5")
            .setSketchCells(1)
            .fit(Data.simulated(400, 400, 30, 10));
    assertTrue(
        List.of(model.getNotes())
            .contains(
                "The method 'tvs' was fitted on a sample of 400 of the 800 rows, and its model"
                    + " labelled the rest."),
        List.of(model.getNotes()).toString());
  }
}
