package io.tvs.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.ProgressListener;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Plugins;
import io.tvs.numerics.internal.JavaLinearAlgebra;
import io.tvs.numerics.support.components.PrincipalComponents;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Descent;
import io.tvs.numerics.support.partition.Ward;
import io.tvs.numerics.support.simulation.Correlation;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitioningTest {
  private static final Context CONTEXT =
      Context.of(
          Plugins.of(List.of(new JavaLinearAlgebra())),
          Map.of(),
          Workers.serial(),
          ProgressListener.NONE);

  private static Matrix noise(int n, int p, int seed) {
    return Simulation.of(p, 0, n - 1, 1).draw(new Seed(seed)).matrix();
  }

  @Test
  void noSingleMoveImprovesAKMeansResult() {
    for (int seed = 0; seed < 20; seed++) {
      Matrix points = noise(20, 30, seed);
      Partition result = KMeans.fit(points, 3, 1, new Seed(seed));
      for (int move = 0; move < 60; move++) {
        int[] labels = result.labels();
        labels[move / 3] = move % 3;
        assertTrue(
            Points.betweenSquares(points, Partition.of(labels))
                <= Points.betweenSquares(points, result) + 1e-6);
      }
    }
  }

  @Test
  void wardMatchesMergingTheCheapestPairEachTime() {
    for (int seed = 0; seed < 10; seed++) {
      Matrix points = noise(14, 3, seed);
      Partition greedy = Partition.of(Vectors.range(14));
      for (int k = 13; k >= 2; k--) {
        List<Partition> merges = new ArrayList<>();
        for (int pair = 0; pair < (k + 1) * (k + 1); pair++) {
          int from = pair / (k + 1);
          int to = pair % (k + 1);
          if (from < to) {
            merges.add(
                Partition.of(
                    Arrays.stream(greedy.labels())
                        .map(label -> label == from ? to : label)
                        .toArray()));
          }
        }
        greedy = KMeans.best(points, merges);
        assertEquals(greedy, Ward.cut(points, k, CONTEXT.kernels()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 100, 800})
  void componentVariancesMatchTheFullEigendecomposition(int size) {
    Matrix data = Simulation.of(20, 6, size, size, size).draw(new Seed(1)).matrix();
    Matrix features = Points.centred(data).transposed();
    double[] expected =
        CONTEXT.kernels().eigenvalues(CONTEXT.kernels().innerProducts(features, features));
    Matrix scores =
        PrincipalComponents.scores(data, data.moments(Workers.serial()), 2, CONTEXT, new Seed(1))
            .transposed();
    for (int c = 0; c < 2; c++) {
      assertEquals(1, Vectors.dot(scores.row(c), scores.row(c)) / expected[c], 1e-4);
    }
  }

  @Test
  void theGeneratorHasItsCovarianceAndItsBayesAccuracy() {
    for (Simulation.Noise noise : Simulation.Noise.values()) {
      Matrix features =
          Simulation.of(12, 0, 10_000, 10_000)
              .withNoise(noise)
              .withCorrelation(Correlation.autoregressive(0.6))
              .draw(new Seed(1))
              .matrix()
              .transposed();
      for (int j = 0; j < 4; j++) {
        assertEquals(
            Math.pow(0.6, j), Vectors.dot(features.row(0), features.row(j)) / 20_000, 0.04);
      }
    }
    // Φ(3 / 2)
    assertEquals(
        0.9332,
        Simulation.of(20, 3, 10_000, 10_000)
            .withCorrelation(Correlation.chain(0.45))
            .draw(new Seed(1))
            .bayesAccuracy(),
        0.006);
  }

  @Test
  void aRaceEndsSettledAndItsFurtherStartsMendAPoorOne() {
    SplittableRandom random = new SplittableRandom(4);
    Matrix points = Matrix.zeros(600, 6);
    Arrays.setAll(points.values(), e -> random.nextGaussian() + (e % 6 == e / 6 % 6 ? 9 : 0));
    Partition truth = Partition.of(IntStream.range(0, 600).map(i -> i % 6).toArray());
    assertTrue(
        IntStream.range(0, 10)
            .anyMatch(s -> !Descent.race(points, 6, 1, new Seed(s)).equals(truth)));
    IntStream.range(0, 10)
        .forEach(s -> assertEquals(truth, Descent.race(points, 6, 20, new Seed(s))));
    Partition slices = Descent.race(points, 20, 3, new Seed(1));
    assertEquals(slices, KMeans.improve(points, slices));
  }
}
