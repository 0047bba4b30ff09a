package io.tvs.core.describe;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.PanelStep;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PanelTest {
  private static Panel panel(Matrix values, Labels clusters, int budget) {
    return Panel.of(
        new Choosers(
            Vectors.range(values.columns()), values, Optional.empty(), clusters, clusters.sizes()),
        budget);
  }

  private static List<PanelStep> steps(Panel panel) {
    return panel.steps(
        IntStream.range(0, panel.choosers().pool().length).mapToObj(j -> "f" + j).toList(),
        Workers.serial());
  }

  @Test
  void aNearCopyLosesToAWeakerFeatureThatAddsSomething() {
    Matrix values = Fixtures.cloud(600, 3, 1);
    for (int i = 0; i < 600; i++) {
      values.add(i, 0, i < 300 ? 0 : 3);
      values.set(i, 1, values.get(i, 0) + 0.5 * values.get(i, 1));
      values.add(i, 2, i < 300 ? 0 : 1.8);
    }
    ForwardSelection selection =
        new ForwardSelection(
            values,
            Fixtures.labels(300, 300),
            new double[] {300, 300},
            Matrix.of(new double[] {0, 0, 0}, new double[] {3, 3, 2}));
    assertEquals(0, selection.next());
    assertEquals(2, selection.next());
    assertArrayEquals(new int[] {0, 1}, selection.labels());
  }

  @Test
  void theLargerPairOfClustersIsServedFirstAndTheOtherNext() {
    // Features 0 and 2 set the second cluster apart, and feature 1 the third.
    Labels clusters = Fixtures.labels(200, 200, 200);
    Matrix values =
        Fixtures.table(600, 3, (i, j, x) -> x + (clusters.label(i) == 1 + j % 2 ? 6 - j / 2 : 0));
    for (int larger : new int[] {1, 2}) {
      int[] sizes = {100, 100, 100};
      sizes[larger] = 900;
      assertArrayEquals(
          new int[] {larger - 1, 2 - larger},
          Panel.of(new Choosers(Vectors.range(3), values, Optional.empty(), clusters, sizes), 2)
              .order());
    }
  }

  @Test
  void theCurveIsTheBayesRulesForEachSize() {
    Labels clusters = Fixtures.labels(1500, 1500);
    List<PanelStep> steps =
        steps(
            panel(
                Fixtures.table(3000, 2, (i, j, x) -> x + (2 + j) * clusters.label(i)),
                clusters,
                5));
    assertEquals(
        List.of("1 f1", "2 f0"),
        steps.stream().map(step -> step.size() + " " + step.feature()).toList());
    // With equal halves the index is (2a − 1)², for the accuracies Φ(3/2) and Φ(√13/2).
    assertEquals(Math.pow(2 * 0.9332 - 1, 2), steps.get(0).recovered(), 0.03);
    assertEquals(Math.pow(2 * 0.9643 - 1, 2), steps.get(1).recovered(), 0.03);
  }

  @Test
  void noiseRecoversNothingOnRowsThatDidNotChooseIt() {
    // Twelve of 900 features separate the rows that chose them perfectly.
    assertEquals(
        0,
        steps(panel(Fixtures.cloud(60, 900, 3), Fixtures.labels(30, 30), 12)).get(11).recovered(),
        0.15);
  }

  @Test
  void aModelWithABudgetReadsItsPanelAlone() {
    Partition truth = Fixtures.blocks(100, 100, 100);
    Dataset data = Dataset.of(Fixtures.types(truth, 40, 3));
    Clustering result = Fixtures.builder().clusters(3).maxFeatures(2).build().fit(data);
    assertEquals(Set.copyOf(result.selectedFeatures()), Set.copyOf(result.model().features()));
    assertEquals(0.9, result.reproduced(), 0.04);
    // Two features that each lie 2.7 standard deviations out label about nine rows in ten.
    assertEquals(
        0.9, Scores.accuracy(truth, Partition.of(result.model().predict(data).labels())), 0.04);
  }

  @Test
  void withMissingValuesTheCurveIsWhatTheModelReachesAndOftenMissingFeaturesLose() {
    Partition truth = Fixtures.blocks(400, 400, 400);
    Matrix whole = Fixtures.types(truth, 30, 3);
    Seed seed = new Seed(2);
    Dataset data =
        Dataset.of(
                Fixtures.table(
                    1200,
                    30,
                    (i, j, x) ->
                        seed.uniform(30L * i + j) < (j % 5 < 3 ? 0.6 : 0.2)
                            ? Double.NaN
                            : whole.get(i, j)))
            .withMissing(Missing.MEAN);
    Clustering result = Fixtures.builder().clusters(3).maxFeatures(4).build().fit(data);
    assertEquals(
        Scores.adjustedRand(
            result.partition(), Partition.of(result.model().predict(data).labels())),
        result.steering().panel().get(3).recovered(),
        0.04);
    assertTrue(
        result.features().stream()
            .filter(Feature::selected)
            .allMatch(feature -> feature.column() % 5 >= 3));
  }

  @Test
  void withMissingValuesTooNoiseRecoversNothingOnRowsThatDidNotChooseIt() {
    Matrix noise = Fixtures.cloud(60, 40, 3);
    Matrix known = noise.copy();
    known.set(7, 0, Double.NaN);
    // A rule on forty features separates sixty rows that it was fitted to almost perfectly.
    Panel panel =
        Panel.of(
            new Choosers(
                Vectors.range(40),
                noise,
                Optional.of(known),
                Fixtures.labels(30, 30),
                new int[] {30, 30}),
            40);
    assertEquals(0, steps(panel).get(39).recovered(), 0.15);
  }
}
