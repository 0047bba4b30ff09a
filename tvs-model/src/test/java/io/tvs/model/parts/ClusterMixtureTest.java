package io.tvs.model.parts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ClusterMixtureTest {
  private static int[] assign(ClusterMixture mixture, double... points) {
    return mixture.assign(Matrix.wrap(points.length, 1, points), Workers.serial());
  }

  @Test
  void probabilitiesAreThoseOfTheGaussianDensities() {
    ClusterMixture mixture =
        new ClusterMixture(
            Matrix.of(new double[][] {{0, 0}, {3, 0}, {0, 2}}),
            new double[] {1, 4, 2},
            new double[] {0.5, 0.3, 0.2},
            new int[] {0, 1, 0},
            true,
            1,
            1);
    ClusterMixture.Scorer scorer = mixture.scorer();
    double first = 0.5 * Math.exp(-1) + 0.2 / 2 * Math.exp(-2 / 4.0);
    double second = 0.3 / 4 * Math.exp(-5 / 8.0);
    assertEquals(
        first / (first + second),
        scorer.probabilities(scorer.squares(Matrix.of(new double[] {1, 1}), 0), 1)[0],
        1e-12);
    assertArrayEquals(new double[] {0, 4 / 7.0, 3, 0}, mixture.centres().values(), 1e-12);
  }

  @Test
  void noTemperatureMovesALabel() {
    // The boundary lies at 5 + log(9) / 10.
    ClusterMixture mixture =
        ClusterMixture.of(
            Matrix.wrap(2, 1, new double[] {0, 10}), new double[] {0.9, 0.1}, 1, true);
    assertArrayEquals(new int[] {0, 1}, assign(mixture.withTemperature(1000), 5.21, 5.23));
  }

  @Test
  void joiningClustersMovesNoPointThoughTheirSumOutweighsItsOwn() {
    ClusterMixture mixture =
        ClusterMixture.of(
            Matrix.wrap(3, 1, new double[] {-1, 0, 1}), new double[] {0.33, 0.34, 0.33}, 1, true);
    assertArrayEquals(
        new int[] {0, 1, 0}, assign(mixture.renumbered(new int[] {0, 1, 0}), -1, 0, 1));
  }

  @Test
  void roundingDoesNotBreakATie() {
    ClusterMixture mixture =
        ClusterMixture.of(
            Matrix.wrap(2, 1, new double[] {0, 0.6}), new double[] {0.5, 0.5}, 1, false);
    assertArrayEquals(new int[] {0, 0, 1}, assign(mixture, 0.3, 0.1 + 0.2, 0.300001));
  }

  @Test
  void onlyANameThatIsGivenMergesClusters() {
    Naming guided = new Naming(new int[] {0, 1, 2, 3}, List.of("A", "B", "A", ""));
    Naming renamed = guided.renamed(Map.of(4, "B"), Wording.LIBRARY);
    assertEquals(List.of("A", "B", "A"), renamed.names());
    assertArrayEquals(new int[] {0, 1, 2, 1}, renamed.numbers());
    assertArrayEquals(
        new int[] {0, 1, 1, 1}, renamed.renamed(Map.of(3, "B"), Wording.LIBRARY).numbers());
  }

  @Test
  void anUnreliableModelLeansTowardsTheShares() {
    ClusterMixture.Scorer scorer =
        ClusterMixture.of(Matrix.of(new double[][] {{0}, {100}}), new double[] {0.8, 0.2}, 1, true)
            .withReliability(0.5)
            .scorer();
    assertArrayEquals(
        new double[] {0.4, 0.6},
        scorer.probabilities(scorer.squares(Matrix.of(new double[][] {{100}}), 0), 1),
        1e-12);
  }

  @Test
  void aClustersCentreIsTheMeanOfItsComponentsByTheirShares() {
    ClusterMixture mixture =
        ClusterMixture.of(
                Matrix.of(new double[][] {{0}, {7}, {4}}), new double[] {0.6, 0.2, 0.2}, 3, true)
            .renumbered(new int[] {0, 1, 0});
    assertArrayEquals(new double[] {1, 7}, mixture.centres().values(), 1e-12);
    assertEquals(3, mixture.variance(), 1e-12);
    assertArrayEquals(
        new int[] {1, 0}, mixture.assign(Matrix.of(new double[][] {{6}, {5}}), Workers.serial()));
  }
}
