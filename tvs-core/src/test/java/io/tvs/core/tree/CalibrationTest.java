package io.tvs.core.tree;

import static io.tvs.core.Fixtures.column;
import static io.tvs.core.Fixtures.labels;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private static Matrix squaredDistances(Matrix points, double... centres) {
    Matrix distances = Matrix.zeros(points.rows(), centres.length);
    Arrays.setAll(
        distances.values(),
        e -> Math.pow(points.get(e / centres.length, 0) - centres[e % centres.length], 2));
    return distances;
  }

  /** Returns squared distances under which each sample has this margin over the other cluster. */
  private static Matrix withMargins(Labels partition, double... margins) {
    Matrix distances = Matrix.zeros(margins.length, 2);
    for (int i = 0; i < margins.length; i++) {
      distances.set(i, 1 - partition.label(i), margins[i]);
    }
    return distances;
  }

  private static Calibration fit(Matrix points, Labels labels) {
    double variance = Calibration.variance(points, labels);
    ClusterMixture mixture =
        ClusterMixture.of(labels.centres(points), labels.shares(), variance, false);
    return new Calibration(
        variance, Calibration.confidence(points, labels, mixture, Workers.serial()));
  }

  private static double varianceOfMargins(Labels partition, double... margins) {
    return Calibration.heldOut(withMargins(partition, margins), partition).variance();
  }

  @Test
  void theVarianceOfUnequalOverlappingClustersIsThatOfEmWithTheirSizesAsThePrior() {
    // From SciPy: EM on each cluster's leave-one-out margins as a mixture of N(±D², 4σ²D²), with
    // prior odds of 2 and 1/2, gives 1.104712 and 1.363418.
    Calibration fitted = fit(column(-2, -1, -0.5, 0, 0.5, 1, 1.5, 3, 4), labels(6, 3));
    double variance = Math.pow(1.104712, 6 / 9.0) * Math.pow(1.363418, 3 / 9.0);
    assertEquals(variance, fitted.variance(), 1e-5);
    // Without the sample at 1, the centres are −3/5 and 17/6.
    double odds = 2 * Math.exp((Math.pow(11 / 6.0, 2) - 1.6 * 1.6) / (2 * variance));
    assertEquals(odds / (1 + odds), fitted.confidence()[5], 1e-5);
  }

  @Test
  void aLongTailOfLargeMarginsCountsAsTheMirrorOfTheSmallOnes() {
    // Margins of 99, 100 and 101 have the mean D² = 100 and the variance 4σ²D² = 2/3.
    assertEquals(1 / 600.0, varianceOfMargins(labels(3, 3), 500, 99, 100, 99, 100, 101), 1e-12);
    // A short tail stays: 98, 101 and 101 have the variance 2.
    assertEquals(1 / 200.0, varianceOfMargins(labels(3, 3), 98, 101, 101, 98, 101, 101), 1e-12);
  }

  @Test
  void aLooseClusterCountsAsAtMostETimesTheMedianAndATightOneAsAtLeastItsInverse() {
    Labels sizes = labels(6, 3);
    assertEquals(
        Math.exp(1 / 3.0) / 600,
        varianceOfMargins(sizes, 99, 100, 101, 99, 100, 101, 90, 100, 110),
        1e-12);
    assertEquals(
        Math.exp(-1 / 3.0) / 6,
        varianceOfMargins(sizes, 90, 100, 110, 90, 100, 110, 99, 100, 101),
        1e-12);
  }

  @Test
  void eachClusterIsMeasuredAgainstItsNearestRival() {
    // Shifts of ±1 have σ² = 1 along the line; the far cluster's margins are made to disagree.
    Labels partition = labels(2, 2, 2);
    Matrix distances = squaredDistances(column(-1, 1, 99, 101, 999, 1001), 0, 100, 1000);
    distances.add(0, 2, 1e5);
    distances.add(2, 2, 1e5);
    distances.add(4, 0, 1e5);
    assertEquals(1, Calibration.heldOut(distances, partition).variance(), 1e-9);
  }

  @Test
  void marginsThatFavourNeitherClusterGiveEvenOdds() {
    Labels partition = labels(4, 4);
    double[] confidence =
        Calibration.heldOut(withMargins(partition, -1, -1, 1, 1, -1, -1, 1, 1), partition)
            .confidence();
    Arrays.stream(confidence).forEach(chance -> assertEquals(0.5, chance, 0.01));
  }

  @Test
  void clustersThatArePointsAreCertain() {
    Calibration fitted = fit(column(0, 0, 2, 2), labels(2, 2));
    assertArrayEquals(new double[] {1, 1, 1, 1}, fitted.confidence());
    assertEquals(4e-12, fitted.variance(), 1e-20);
  }
}
