package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.CountEvidence;
import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.View;
import io.tvs.cli.Samples;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.simulation.Simulation;
import io.tvs.tests.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default method against the Bayes rule of the model that drew the data. */
class AutoMethodTest {
  private static Clustering fit(Matrix data, int clusters) {
    return SparseClustering.builder().clusters(clusters).build().fit(Dataset.of(data));
  }

  static Stream<Simulation> designs() {
    Simulation base = Simulation.of(3000, 5, 80, 80);
    return Stream.of(
        base,
        base.withSignal(3),
        base.withNoise(Simulation.Noise.LAPLACE),
        Simulation.of(1000, 6, 80, 80).withSignal(50),
        Simulation.of(2000, 6, 130, 30),
        Simulation.of(1000, 7, 50, 50, 50, 50),
        Simulation.of(200, 4, 2000, 1500));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void comesCloseToTheBayesRule(Simulation design) {
    Simulation.Draw draw = design.draw(new Seed(11));
    Clustering result = fit(draw.matrix(), design.sizes().length);
    assertEquals(draw.bayesAccuracy(), Scores.accuracy(result.partition(), draw.truth()), 0.02);
    assertTrue(result.structure().found());
    long right =
        result.features().stream()
            .filter(feature -> feature.selected() && feature.column() < draw.support().length)
            .count();
    assertTrue(
        2.0 * right / (draw.support().length + result.selectedFeatures().size()) > 0.85,
        result.selectedFeatures().toString());
  }

  @Test
  void featuresOnUnequalScalesDoNotHideTheSignal() {
    Simulation.Draw draw = Simulation.of(1000, 5, 80, 80).draw(new Seed(3));
    Matrix data = draw.matrix();
    double[] logScales = Fixtures.gaussian(1, 1000, 4).values();
    Arrays.setAll(data.values(), e -> data.values()[e] * Math.exp(2 * logScales[e % 1000]));
    assertEquals(
        draw.bayesAccuracy(), Scores.accuracy(fit(data, 2).partition(), draw.truth()), 0.02);
  }

  @Test
  void onDenseSignalItIsNoWorseThanKMeans() {
    Simulation.Draw draw = Simulation.of(400, 5, 80, 80).withSignal(400).draw(new Seed(5));
    double kMeans = Scores.accuracy(KMeans.fit(draw.matrix(), 2, 30, new Seed(1)), draw.truth());
    assertTrue(Scores.accuracy(fit(draw.matrix(), 2).partition(), draw.truth()) >= kMeans - 0.015);
  }

  @Test
  void noiseIsCalledNoise() {
    for (int seed = 0; seed < 5; seed++) {
      Clustering result = fit(Fixtures.gaussian(60, 300, seed), 2);
      assertFalse(result.structure().found());
      assertTrue(
          result.warnings().get(0).startsWith("There is no evidence of more than one population"));
    }
  }

  @Test
  void choosesKAndGivesTheEvidenceForEach() {
    Clustering result =
        SparseClustering.builder()
            .chooseClusters()
            .build()
            .fit(Dataset.of(Simulation.of(300, 7, 40, 40, 40).draw(new Seed(1)).matrix()));
    assertEquals(3, result.partition().clusters());
    assertEquals(
        List.of(2, 3, 4, 5, 6), result.counts().stream().map(CountEvidence::clusters).toList());
  }

  @Test
  void aSecondViewShowsASecondStructureWithItsOwnFeatures() {
    Matrix data = Fixtures.gaussian(120, 400, 6);
    for (int i = 0; i < 120; i++) {
      for (int j = 0; j < 8; j++) {
        data.add(i, j, i < 60 ? 2.8 : 0);
        data.add(i, 100 + j, i % 2 * 2.3);
      }
    }
    List<View> views = SparseClustering.builder().views(2).build().fit(Dataset.of(data)).views();
    assertTrue(
        Scores.accuracy(
                views.get(0).partition(),
                Partition.of(IntStream.range(0, 120).map(i -> i / 60).toArray()))
            > 0.98);
    assertTrue(
        Scores.accuracy(
                views.get(1).partition(),
                Partition.of(IntStream.range(0, 120).map(i -> i % 2).toArray()))
            > 0.98);
    assertTrue(
        views.get(1).features().subList(0, 8).stream().allMatch(name -> name.matches("f10[1-8]")));
  }

  @Test
  void meanConfidenceIsTheAccuracyThatTheModelAllows() {
    Simulation.Draw draw = Simulation.of(100, 3, 700, 700).draw(new Seed(2));
    // Φ(3/2).
    assertEquals(
        0.9332, Arrays.stream(fit(draw.matrix(), 2).confidence()).average().orElseThrow(), 0.015);
  }

  @Test
  void amongCorrelatedFeaturesItNamesOnlyThoseThatCarryTheSplit() {
    Matrix data = Fixtures.gaussian(80, 600, 7);
    Matrix factors = Fixtures.gaussian(80, 6, 8);
    for (int i = 0; i < 80; i++) {
      for (int j = 0; j < 600; j++) {
        data.add(i, j, factors.get(i, j % 6) + (i < 30 ? 0 : j < 20 ? 5 : 0.4));
      }
    }
    Clustering result = fit(data, 2);
    assertEquals("variance", result.run().details().get("choice"));
    assertArrayEquals(new int[] {30, 50}, result.partition().sizes());
    assertTrue(
        result.features().stream()
            .filter(Feature::selected)
            .allMatch(feature -> feature.column() < 20));
  }

  @ParameterizedTest
  @ValueSource(strings = {"identity", "factor"})
  void findsAFewFeaturesUnderStrongFactors(String covariance) {
    Simulation.Draw draw = Simulation.of(2000, 5, 80, 80).draw(new Seed(4));
    Clustering result =
        SparseClustering.builder()
            .covariance(covariance)
            .build()
            .fit(Dataset.of(Samples.withFactors(draw.matrix(), 6, 5)));
    assertEquals("factor", result.run().details().get("noise"));
    assertEquals(draw.bayesAccuracy(), Scores.accuracy(result.partition(), draw.truth()), 0.03);
    assertTrue(result.features().stream().limit(10).allMatch(feature -> feature.column() < 10));
  }
}
