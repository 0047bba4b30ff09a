package io.tvs.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.PredictOptions;
import io.tvs.api.Prediction;
import io.tvs.api.Predictor;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.UnfamiliarGroup;
import io.tvs.api.Workers;
import io.tvs.model.fitted.FittedModel;
import io.tvs.model.parts.Familiarity;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.Pins;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.Nonzeros;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictionTest {
  private static final Model THREE = fit(3, Cells.of(Cells.types(300, 3), 1));
  private static final int[] KNOWN = Cells.types(150, 3);

  private static Model fit(int k, Dataset data) {
    return Fixtures.builder()
        .preprocessing(Preprocessing.COUNTS)
        .clusters(k)
        .build()
        .fit(data)
        .model();
  }

  private static Prediction annotate(Dataset data) {
    return THREE.predict(data.withMissing(Missing.AUTO));
  }

  private static int[] labels(Prediction prediction) {
    return Arrays.stream(prediction.labels()).map(label -> label - 1).toArray();
  }

  private static int flagged(Prediction prediction) {
    return Collections.frequency(prediction.flags(), Flag.UNFAMILIAR);
  }

  private static double batch(int gene) {
    return Math.exp(new Seed(3).uniform(gene) * 2.4 - 1.2);
  }

  @Test
  void anUnseenTypeIsAGroupWithItsMarkersThoughNoCellIsOddAlone() {
    Dataset query =
        Cells.of(IntStream.range(0, 200).map(i -> i % 4 == 3 ? Cells.SUBTYPE : i % 4).toArray(), 2);
    Prediction got = annotate(query);
    assertEquals(1, got.groups().size());
    UnfamiliarGroup group = got.groups().get(0);
    assertEquals(50, group.samples().size(), 3);
    assertTrue(group.samples().stream().filter(i -> i % 4 == 3).count() >= 47);
    assertEquals(1, group.nearestCluster());
    assertEquals(
        List.of(Cells.SUBTYPE),
        group.higher().stream()
            .map(name -> Integer.parseInt(name.substring(1)) / Cells.MARKERS)
            .distinct()
            .toList());
    assertEquals(group.samples().size(), flagged(got), 1);
    assertEquals(1 / 3.0, got.confidence()[group.samples().get(0)], 1e-9);
    Prediction alone = THREE.predictor(query.featureNames()).predict(query);
    assertArrayEquals(alone.labels(), got.labels());
    assertTrue(flagged(alone) < 25, "flagged alone: " + flagged(alone));
  }

  @Test
  void rowsBeyondTheSampleFollowTheirNearestSampledRow() {
    int[] types = IntStream.range(0, 2400).map(i -> i % 20 == 0 ? 3 : i % 3).toArray();
    Dataset query = Cells.of(types, 2);
    assertEquals(
        List.of(IntStream.range(0, 120).map(i -> 20 * i).boxed().toList()),
        annotate(query.withMatrix(Nonzeros.whole(query.matrix()))).groups().stream()
            .map(UnfamiliarGroup::samples)
            .toList());
  }

  @Test
  void anotherBatchIsNotFlaggedButAnUnseenTypeWithinItIs() {
    Prediction known = annotate(Cells.of(KNOWN, 1500, PredictionTest::batch, 2));
    assertArrayEquals(KNOWN, labels(known));
    assertEquals(0, flagged(known));
    assertTrue(known.notes().toString().contains("another batch"));
    assertEquals(
        List.of(50),
        annotate(Cells.of(Cells.types(200, 4), 1500, PredictionTest::batch, 2)).groups().stream()
            .map(group -> group.samples().size())
            .toList());
  }

  @Test
  void aQueryOfOneUnseenTypeIsNotTakenForABatch() {
    assertEquals(60, flagged(annotate(Cells.of(IntStream.range(0, 60).map(i -> 3).toArray(), 2))));
  }

  @Test
  void aShallowRunIsFamiliarRowByRow() {
    Prediction got = THREE.predict(Cells.of(KNOWN, 150, j -> 1, 2));
    assertEquals(0, flagged(got));
  }

  @ParameterizedTest
  @CsvSource({"2.718281828459045, log(", "2, log2(", "10, log10("})
  void loggedCountsAreReadAsCounts(double base, String word) {
    Dataset counts = Cells.of(KNOWN, 2);
    Matrix values = (Matrix) counts.matrix();
    DataMatrix logged =
        new CellView(
            values,
            (i, j, x) ->
                Math.rint(1e4 * Math.log1p(1e4 * x / Vectors.sum(values.row(i))) / Math.log(base))
                    / 1e4);
    Prediction got =
        annotate(counts.withMatrix(logged.gatherRows(Vectors.range(150), Workers.serial())));
    assertTrue(got.notes().get(0).contains(word), got.notes().get(0));
    assertArrayEquals(KNOWN, labels(got));
    assertEquals(0, flagged(got));
  }

  @Test
  void scaledCountsAreLeftAsTheyAreAndOtherFractionsAreWarnedOf() {
    Dataset counts = Cells.of(KNOWN, 300, j -> 1, 2);
    DataMatrix scaled = new CellView(counts.matrix(), (i, j, x) -> x * (0.3 + i / 500.0));
    Prediction plain = annotate(counts.withMatrix(scaled));
    assertEquals(List.of(), plain.warnings());
    assertFalse(plain.notes().toString().contains("logarithm"));
    assertTrue(
        annotate(
                counts.withMatrix(
                    new CellView(counts.matrix(), (i, j, x) -> Math.cbrt(x) * (1 + j / 600.0))))
            .warnings()
            .get(0)
            .contains("another scale"));
  }

  @Test
  void aQuarterOfTheGenesIsEnoughIfMissingOnesAreAllowed() {
    Dataset query = Cells.only(Cells.of(KNOWN, 2), j -> j % 4 == 0);
    Prediction got = annotate(query);
    assertArrayEquals(KNOWN, labels(got));
    assertEquals(450, got.absent().size());
    assertEquals(0, flagged(got));
    assertTrue(
        assertThrows(InputException.class, () -> THREE.predict(query))
            .getMessage()
            .contains("missing=auto"));
  }

  @Test
  void genesThatTellNoClustersApartMayBeAbsentUnasked() {
    Set<Integer> inputs =
        Arrays.stream(FittedModel.partsOf(THREE).projection().inputs())
            .boxed()
            .collect(Collectors.toSet());
    assertArrayEquals(
        KNOWN,
        labels(
            THREE.predict(Cells.only(Cells.of(KNOWN, 2), j -> inputs.contains(j) || j % 2 == 0))));
  }

  /**
   * Ten features are each 1 apart, in unit noise: with m of them left, the best accuracy is Φ(√m /
   * 2).
   */
  @ParameterizedTest
  @CsvSource({"9, 0.933", "4, 0.841"})
  void accuracyAndConfidenceAreTheBayesRulesForTheFeaturesLeft(int left, double accuracy) {
    Matrix values = Fixtures.table(4000, 10, (i, j, x) -> x + i % 2);
    Dataset named =
        Dataset.of(values).withFeatureNames(IntStream.range(0, 10).mapToObj(j -> "x" + j).toList());
    Model reference = Fixtures.builder().build().fit(named).model();
    Prediction got = reference.predict(Cells.only(named, j -> j < left).withMissing(Missing.AUTO));
    assertEquals(
        accuracy,
        Scores.accuracy(Partition.of(Cells.types(4000, 2)), Partition.of(got.labels())),
        0.015);
    assertEquals(accuracy, Arrays.stream(got.confidence()).average().orElseThrow(), 0.03);
  }

  @Test
  void clustersThatCannotBeToldApartAreNamedInARefusalOrIfFewInAWarning() {
    IntPredicate unmarked = j -> j >= 2 * Cells.MARKERS;
    assertTrue(
        assertThrows(InputException.class, () -> annotate(Cells.only(Cells.of(KNOWN, 2), unmarked)))
            .getMessage()
            .endsWith("apart (1): 1 and 2"));
    Prediction got =
        fit(5, Cells.of(Cells.types(400, 5), 1))
            .predict(
                Cells.only(Cells.of(Cells.types(100, 5), 2), unmarked).withMissing(Missing.AUTO));
    assertTrue(got.warnings().get(1).endsWith("apart (1): 1 and 2."), got.warnings().toString());
  }

  @Test
  void dataWithNoFeatureInCommonShowBothSidesAndMayNeedTransposing() {
    List<String> genes = THREE.features();
    Dataset turned = Dataset.of(Matrix.zeros(genes.size(), 2), genes, List.of("cellA", "cellB"));
    assertEquals(
        "the data lack all 600 features that the model reads. The model has g0, g1, g2, g3, g4,"
            + " ..., and the data have cellA, cellB (the samples have those names, so give"
            + " transpose)",
        assertThrows(InputException.class, () -> annotate(turned)).getMessage());
  }

  @Test
  void aModelThatKnowsOnlyItsOverallMeansStillChecksTheScale() {
    Matrix values =
        Fixtures.table(200, 60, (i, j, x) -> 6 + 0.3 * x + (j < 20 && i % 2 == 0 ? 3 : 0));
    for (Preprocessing kind :
        List.of(Preprocessing.NONE, Preprocessing.STANDARDIZE, Preprocessing.LOG1P)) {
      Model full = Fixtures.builder().preprocessing(kind).build().fit(Dataset.of(values)).model();
      ModelParts parts = FittedModel.partsOf(full);
      Familiarity none =
          new Familiarity(
              parts.features(),
              parts.preprocessor(),
              new int[0],
              Matrix.zeros(2, 0),
              new double[0],
              new double[2],
              new double[2],
              new double[] {1e300, 1e300});
      Model old =
          new FittedModel(
              new ModelParts(
                  parts.input(),
                  parts.scale(),
                  parts.batches(),
                  parts.projection(),
                  parts.mixture(),
                  Pins.NONE,
                  parts.naming(),
                  none,
                  Optional.empty(),
                  true,
                  Map.of()));
      assertEquals(List.of(), old.predict(Dataset.of(values)).warnings());
      Prediction large = old.predict(Dataset.of(new CellView(values, (i, j, x) -> 100 * x)));
      assertEquals(200, flagged(large));
      assertTrue(large.warnings().get(0).contains("100 times as large"), large.warnings().get(0));
    }
  }

  @Test
  void aPanelFlagsAnotherScaleButNotAClusterThatIsLowOnItsOwn() {
    Matrix logs =
        Fixtures.table(200, 60, (i, j, x) -> 6 + 0.3 * x + (j < 20 && i % 2 == 0 ? 3 : 0));
    Dataset data = Dataset.of(new CellView(logs, (i, j, x) -> Math.exp(x)));
    Model panel =
        Fixtures.builder()
            .preprocessing(Preprocessing.LOG)
            .maxFeatures(4)
            .build()
            .fit(data)
            .model();
    Prediction logged = panel.predict(Dataset.of(logs));
    assertEquals(200, flagged(logged));
    assertTrue(logged.warnings().get(0).contains("times as small"));
    Prediction low =
        panel.predict(
            Dataset.of(
                RowSubset.of(
                    data.matrix(), IntStream.range(0, 100).map(i -> 2 * i + 1).toArray())));
    assertEquals(1, low.warnings().size());
    assertTrue(
        low.warnings().get(0).startsWith("100 of the 100 samples fall into one cluster, 2,"),
        low.warnings().get(0));
  }

  @Test
  void aModelOfBatchesLabelsFromAPartOfItsInputs() {
    int[] types = Cells.types(300, 3);
    List<String> sites = IntStream.range(0, 300).mapToObj(i -> i < 150 ? "a" : "b").toList();
    Dataset data =
        Dataset.of(
                Fixtures.table(
                    300, 90, (i, j, x) -> x + (j / 20 == types[i] ? 3 : 0) + (i < 150 ? 0 : j % 3)))
            .withFeatureNames(IntStream.range(0, 90).mapToObj(j -> "x" + j).toList())
            .withBatches(sites);
    Prediction got =
        Fixtures.builder()
            .clusters(3)
            .build()
            .fit(data)
            .model()
            .predict(Cells.only(data, j -> j % 5 < 2).withMissing(Missing.AUTO));
    assertArrayEquals(types, labels(got));
  }

  @Test
  void aPreparedPredictorGivesEachRowWhatTheWholeGets() {
    Dataset query = Cells.of(Cells.types(40, 4), 2);
    Prediction whole = THREE.predictor(query.featureNames()).predict(query);
    List<String> reversed = new ArrayList<>(query.featureNames());
    Collections.reverse(reversed);
    Predictor predictor = THREE.predictor(reversed);
    Matrix rows =
        query
            .matrix()
            .gatherColumns(
                IntStream.range(0, Cells.GENES).map(j -> Cells.GENES - 1 - j).toArray(),
                Workers.serial());
    List<Prediction> each =
        IntStream.range(0, 40).parallel().mapToObj(i -> predictor.predict(rows.row(i))).toList();
    assertArrayEquals(whole.labels(), each.stream().mapToInt(one -> one.labels()[0]).toArray());
    assertArrayEquals(
        whole.confidence(), each.stream().mapToDouble(one -> one.confidence()[0]).toArray());
    assertEquals(whole.flags(), each.stream().map(one -> one.flags().get(0)).toList());
    assertThrows(InputException.class, () -> predictor.predict(1, 2));
    assertThrows(InputException.class, () -> THREE.predictor(List.of("g0")));
  }

  @Test
  void threadsChangeNothingAndACancelledPredictionStops() {
    Dataset query = Cells.of(Cells.types(4000, 4), 2);
    PredictOptions options = PredictOptions.defaults().withProbabilities();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Prediction one =
        THREE.predict(
            query,
            options
                .withThreads(1)
                .cancelWhen(() -> threads.add(Thread.currentThread()) && threads.size() > 1));
    assertEquals(one, THREE.predict(query, options.withThreads(3)));
    assertEquals(
        one.confidence()[7], one.probabilities().orElseThrow().get(7, one.labels()[7] - 1), 1e-9);
    assertThrows(
        CancellationException.class, () -> THREE.predict(query, options.cancelWhen(() -> true)));
  }

  @Test
  void aModelOfNoiseSaysSo() {
    Dataset noise = Dataset.of(Fixtures.cloud(80, 60, 1));
    assertTrue(
        Fixtures.builder()
            .build()
            .fit(noise)
            .model()
            .predict(noise)
            .warnings()
            .toString()
            .contains("no evidence of more than one population"));
  }

  private static Dataset withPlans(String first, String second) {
    return Dataset.of(Fixtures.table(100, 4, (i, j, z) -> j < 2 ? z + 4 * (i % 2) : (i + j) % 2))
        .withFeatureNames(List.of("a", "b", "plan=" + first, "plan=" + second))
        .withCategories(Map.of("plan", List.of(first, second)));
  }

  @Test
  void aLevelInAnotherLetterCaseIsTheSameLevel() {
    Model model = Fixtures.builder().build().fit(withPlans("basic", "gold")).model();
    Prediction shouted = model.predict(withPlans("BASIC", "Gold"));
    assertArrayEquals(model.predict(withPlans("basic", "gold")).confidence(), shouted.confidence());
    assertEquals(List.of(), shouted.warnings());
  }
}
