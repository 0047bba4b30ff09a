package io.tvs.numerics.support.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.LowRankBound;
import io.tvs.numerics.Points;
import io.tvs.numerics.internal.JavaLinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Centroids;
import io.tvs.numerics.support.partition.SeparationBound;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static final LinearAlgebra.Kernels KERNELS = new JavaLinearAlgebra().open();

  private static Matrix gaussian(int n, int d, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Matrix.wrap(
        n, d, DoubleStream.generate(random::nextGaussian).limit((long) n * d).toArray());
  }

  private static Partition dealt(int n, int k) {
    return Partition.of(IntStream.range(0, n).map(i -> i % k).toArray());
  }

  /** Each cluster lies this far out along an axis of its own. */
  private static Matrix apart(Partition clusters, double shift, long seed) {
    Matrix points = gaussian(clusters.samples(), clusters.clusters(), seed);
    IntStream.range(0, points.rows()).forEach(i -> points.add(i, clusters.label(i), shift));
    return points;
  }

  @Test
  void manyClearClustersAreProvenBest() {
    Partition clusters = dealt(600, 20);
    Matrix points = Points.centred(apart(clusters, 16, 1));
    assertEquals(
        1,
        LowRankBound.of(points, clusters, KERNELS) / Points.betweenSquares(points, clusters),
        1e-6);
  }

  @Test
  void noPartitionOfASmallCaseExceedsAnotherByMoreThanItsExcess() {
    for (int seed = 0; seed < 60; seed++) {
      Partition given = dealt(7, 2 + seed % 2);
      int k = given.clusters();
      Matrix points = apart(given, seed / 10.0, seed);
      double bound =
          Points.betweenSquares(points, given) + SeparationBound.excess(points, given, KERNELS);
      for (int code = 0; code < Math.pow(k, 7); code++) {
        int digits = code;
        Partition other =
            Partition.of(
                IntStream.range(0, 7).map(i -> digits / (int) Math.pow(k, i) % k).toArray());
        assertTrue(Points.betweenSquares(points, other) <= bound + 1e-9, "seed " + seed);
      }
    }
  }

  @Test
  void blocksAreDisjointAndHaveTheWholesSizesAndMeans() {
    Partition clusters = dealt(2003, 4);
    Matrix points = apart(clusters, 5, 2);
    Blocks blocks =
        Blocks.of(Centroids.residuals(points, clusters), Vectors.ones(2003), clusters, 50);
    assertArrayEquals(
        Vectors.range(2003),
        IntStream.range(0, blocks.count())
            .flatMap(b -> Arrays.stream(blocks.rows(b)))
            .sorted()
            .toArray());
    Matrix residuals = Centroids.residuals(points, clusters);
    double lost = 0;
    for (int b = 0; b < blocks.count(); b++) {
      Matrix own = residuals.gatherRows(blocks.rows(b), Workers.serial());
      Partition parts = Balanced.among(clusters, blocks.rows(b));
      assertTrue(Arrays.stream(parts.sizes()).allMatch(size -> size == 10 || size == 11));
      lost +=
          Vectors.dot(own.values(), own.values())
              - Points.totalSquares(own)
              + Points.betweenSquares(own, parts);
    }
    // Random blocks would lose a tenth of the sum of squares to the scatter of their means.
    assertTrue(lost < 0.01 * Points.totalSquares(residuals), "lost " + lost);
  }

  @Test
  void aFarRowIsSharedAmongBlocksAndEveryRowCountsOnce() {
    Matrix residuals =
        Matrix.wrap(
            1000,
            1,
            IntStream.range(0, 1000).mapToDouble(i -> i == 5 ? 100 : i == 999 ? 0 : 1).toArray());
    Shares shares =
        Shares.byResidual(
            residuals, Partition.of(IntStream.range(0, 1000).map(i -> i / 999).toArray()), 100);
    double[] weights = new double[1000];
    IntStream.range(0, shares.rows().length)
        .forEach(s -> weights[shares.rows()[s]] += shares.weights()[s]);
    assertArrayEquals(Vectors.ones(1000), weights, 1e-12);
    assertEquals(
        Set.of(5, 999),
        IntStream.range(0, shares.rows().length)
            .filter(s -> shares.weights()[s] <= 1.0 / shares.blocks())
            .mapToObj(s -> shares.rows()[s])
            .collect(Collectors.toSet()));
  }
}
