package io.tvs.baselines;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.ProgressListener;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Plugins;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each method against what defines it. */
class DefinitionsTest {
  private static final Context CONTEXT =
      Context.of(
          Plugins.discover(DefinitionsTest.class.getClassLoader()),
          Map.of(),
          Workers.serial(),
          ProgressListener.NONE);

  private static Matrix data(int features, double separation, int seed) {
    return Points.centred(
        Simulation.of(features, separation, 25, 25).draw(new Seed(seed)).matrix());
  }

  private static MethodResult fit(ClusteringMethod method, Matrix data, int clusters) {
    return method.fit(
        MethodRequest.of(
            data,
            data.moments(Workers.serial()),
            Preprocessing.NONE,
            clusters,
            new Seed(1),
            CONTEXT));
  }

  @Test
  void sparseKMeansWeightsAreTheHandWorkedOnes() {
    // A threshold of 2 leaves (4, 3, 0), whose norms are 7 and 5.
    assertArrayEquals(
        new double[] {0.8, 0.6, 0}, SparseKMeans.weights(new double[] {6, 5, 1}, 1.4), 1e-9);
    assertArrayEquals(
        new double[] {2 / 3.0, 2 / 3.0, 1 / 3.0},
        SparseKMeans.weights(new double[] {2, 2, 1}, 1.7),
        1e-9);
  }

  @Test
  void sparseKMeansRaisesItsObjectiveWithinItsBound() {
    for (int seed = 0; seed < 10; seed++) {
      Matrix data = data(80, 3, seed);
      Partition start = Partition.of(IntStream.range(0, 50).map(i -> i % 2).toArray());
      double[] between = Dense.between(data, start);
      SparseKMeans.Fit fit = SparseKMeans.alternate(data, start, 3);
      assertTrue(fit.objective() > Vectors.dot(between, SparseKMeans.weights(between, 3)));
      // The bound binds unless no weight had to be cut to zero.
      boolean cut = Arrays.stream(fit.weights()).anyMatch(weight -> weight == 0);
      assertEquals(
          3, cut ? Vectors.sum(fit.weights()) : Math.max(3, Vectors.sum(fit.weights())), 1e-6);
    }
  }

  @Test
  void sasClimbsToFeaturesThatItsOwnPartitionFitsBest() {
    Matrix data = data(60, 9, 1);
    SparseAlternateSum.Fit fit =
        SparseAlternateSum.climb(
            data, new int[] {0, 1, 2, 33, 34, 35, 36, 37, 38, 39}, 2, new Seed(1), CONTEXT);
    assertArrayEquals(Vectors.range(10), fit.features());
    assertArrayEquals(fit.features(), Vectors.largest(Dense.between(data, fit.partition()), 10));
  }

  @Test
  void ifPcaScoresAndThresholdAreTheHandWorkedOnes() {
    // The values standardise to −1, 0 and 1, and the largest distance is 1/3 − Φ(−1).
    assertEquals(Math.sqrt(3) * (1 / 3.0 - 0.158655254), IfPca.score(new double[] {7, 5, 9}), 1e-8);
    // Only p-values above log(20)/20 = 0.1498 count; j = 8 then has the largest excess, 0.4 − 0.17.
    double[] pValues =
        DoubleStream.concat(
                DoubleStream.of(0, 0, 0, 0, 0, 0.01, 0.16, 0.17),
                DoubleStream.generate(() -> 0.9).limit(12))
            .toArray();
    assertEquals(8, IfPca.higherCriticism(pValues, 100));
  }

  @Test
  void chimesDiscriminantMeetsItsOptimalityConditions() {
    Matrix raw = data(30, 4, 2);
    Matrix data = Dense.standardised(raw, raw.moments(Workers.serial()), CONTEXT).values();
    Partition truth = Simulation.of(30, 4, 25, 25).draw(new Seed(2)).truth();
    double[][] centres = Points.centres(data, truth);
    double[] difference =
        IntStream.range(0, 30).mapToDouble(j -> centres[1][j] - centres[0][j]).toArray();
    double[] beta = new double[30];
    assertTrue(Chime.discriminant(data.transposed(), difference, 0.25, 0.4, beta).isPresent());
    double[] gradient = difference.clone();
    for (int i = 0; i < 50; i++) {
      double[] residual = data.row(i);
      Vectors.addScaled(centres[truth.label(i)], -1, residual);
      Vectors.addScaled(residual, -Vectors.dot(residual, beta) / 50, gradient);
    }
    assertTrue(Vectors.largestMagnitude(beta) > 0);
    for (int j = 0; j < 30; j++) {
      assertEquals(
          0.4 * Math.signum(beta[j]) + Chime.RIDGE * beta[j],
          gradient[j],
          beta[j] == 0 ? 0.401 : 0.001);
    }
  }

  @Test
  void convexClusteringOfTwoPointsHasItsClosedForm() {
    Matrix two = Matrix.wrap(2, 2, new double[] {3, 4, -3, -4});
    // Each point moves γw towards the other, with w = exp(−1/2).
    assertArrayEquals(
        new double[] {2.4, 3.2, -2.4, -3.2},
        new Fusion(two, CONTEXT).solve(Math.exp(0.5), new double[2], 200).values(),
        1e-9);
    // With no fusion each column is soft-thresholded as a group.
    assertArrayEquals(
        new double[] {0, 3, 0, -3},
        new Fusion(two, CONTEXT).solve(0, new double[] {5, Math.sqrt(2)}, 5).values(),
        1e-9);
  }

  @Test
  void aRandomProjectionKeepsLengths() {
    double[] image =
        CONTEXT
            .kernels()
            .product(
                Matrix.wrap(1, 3, new double[] {1, 2, 2}),
                RandomProjection.signs(3, 5000, new Seed(1)))
            .values();
    assertEquals(9, Vectors.dot(image, image), 0.4);
  }

  @Test
  void thePlainMethodsGiveHandWorkedPartitions() {
    Matrix line = Matrix.wrap(6, 1, new double[] {0, 1, 3, 10, 11, 30});
    for (ClusteringMethod method :
        List.of(new KMeansMethod(), new SpectralMethod(), new WardMethod())) {
      assertEquals(Partition.of(0, 0, 0, 1, 1, 2), fit(method, line, 3).partition());
    }
  }

  @Test
  void limitedMethodsSaySo() {
    assertTrue(
        assertThrows(InputException.class, () -> fit(new Chime(), data(20, 4, 1), 3))
            .getMessage()
            .contains("2 clusters only"));
    assertTrue(
        assertThrows(
                InputException.class,
                () -> fit(new SparseConvexClustering(), Matrix.zeros(2001, 2), 2))
            .getMessage()
            .contains("at most 2000 samples"));
  }
}
