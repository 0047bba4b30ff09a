package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Correlation;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CovarianceTest {
  private static final int FEATURES = 60;
  private static final Correlation CHAIN = Correlation.chain(0.45);
  private static final Simulation.Draw DRAW =
      Simulation.of(FEATURES, 5, 120, 120).withCorrelation(CHAIN).draw(new Seed(1));

  private static Clustering fit(
      String transform, SparseClustering.Builder builder, Simulation.Draw draw) {
    return (transform.equals("precision")
            ? builder.precision(CHAIN.precision(FEATURES))
            : builder.covariance(transform))
        .build()
        .fit(Dataset.of(draw.matrix()));
  }

  @ParameterizedTest
  @CsvSource({
    "precision,auto,admm",
    "precision,tvs,burer-monteiro",
    "precision,greedy,sketch-lift",
    "isee,auto,sketch-lift",
    "isee,tvs,admm",
    "isee,greedy,burer-monteiro",
    "glasso,auto,burer-monteiro",
    "glasso,tvs,sketch-lift",
    "glasso,greedy,admm"
  })
  void everyTransformWorksWithEverySelectorAndSolver(
      String transform, String method, String solver) {
    Clustering result =
        fit(
            transform,
            SparseClustering.builder().method(method).solver(solver).rounds(12).epsilon(0.7),
            DRAW);
    assertEquals(DRAW.bayesAccuracy(), Scores.accuracy(result.partition(), DRAW.truth()), 0.04);
    assertArrayEquals(result.labels(), result.model().predict(Dataset.of(DRAW.matrix())).labels());
  }

  @ParameterizedTest
  @CsvSource({
    "isee,auto,shared",
    "isee,greedy,per-cluster",
    "glasso,auto,shared",
    "precision,auto,shared"
  })
  void correlatedNoiseIsNotTakenForClusters(String transform, String method, String slopes) {
    Simulation.Draw noise =
        Simulation.of(FEATURES, 0, 100, 100).withCorrelation(CHAIN).draw(new Seed(2));
    assertFalse(
        fit(
                transform,
                SparseClustering.builder().method(method).rounds(8).set("isee.slopes", slopes),
                noise)
            .structure()
            .found());
  }

  @Test
  void aTransformDoesNotReplaceAGoodPartitionWithAWorseOne() {
    for (int seed = 1; seed <= 4; seed++) {
      Simulation.Draw draw =
          Simulation.of(150, 4, 120, 120)
              .withCorrelation(Correlation.autoregressive(0.6))
              .draw(new Seed(seed));
      double plain =
          Scores.accuracy(
              fit("identity", SparseClustering.builder(), draw).partition(), draw.truth());
      double estimated =
          Scores.accuracy(fit("isee", SparseClustering.builder(), draw).partition(), draw.truth());
      assertTrue(
          estimated >= plain - 0.015, "seed " + seed + ": " + estimated + " against " + plain);
    }
  }

  @Test
  void theDefaultTriesIseeOnlyWhereCorrelationMayHideClusters() {
    Predicate<Simulation> onSomeDraw =
        model ->
            IntStream.rangeClosed(1, 4)
                .mapToObj(seed -> model.draw(new Seed(seed)))
                .anyMatch(
                    draw ->
                        "isee"
                            .equals(
                                SparseClustering.builder()
                                    .build()
                                    .fit(Dataset.of(draw.matrix()))
                                    .run()
                                    .details()
                                    .get("noise")));
    assertTrue(onSomeDraw.test(Simulation.of(FEATURES, 3.5, 120, 120).withCorrelation(CHAIN)));
    assertFalse(onSomeDraw.test(Simulation.of(FEATURES, 5, 120, 120)));
  }

  @Test
  void heavyTailsAreNotTakenForABetterSplit() {
    for (int seed = 1; seed <= 3; seed++) {
      Simulation.Draw draw =
          Simulation.of(100, 3.5, 200, 200)
              .withNoise(Simulation.Noise.LAPLACE)
              .withCorrelation(Correlation.autoregressive(0.45))
              .draw(new Seed(seed));
      assertEquals(
          draw.bayesAccuracy(),
          Scores.accuracy(
              fit("glasso", SparseClustering.builder(), draw).partition(), draw.truth()),
          0.03);
    }
  }

  @Test
  void iseeDoesNotNeedCorrelatedFeaturesToBeAdjacent() {
    Simulation.Draw draw =
        Simulation.of(150, 3.5, 200, 200).withCorrelation(CHAIN).draw(new Seed(1));
    int[] order = Vectors.range(150);
    Vectors.shuffle(order, new Seed(1).random());
    Clustering result =
        SparseClustering.builder()
            .covariance("isee")
            .build()
            .fit(Dataset.of(draw.matrix().gatherColumns(order, Workers.serial())));
    assertEquals(draw.bayesAccuracy(), Scores.accuracy(result.partition(), draw.truth()), 0.03);
  }
}
