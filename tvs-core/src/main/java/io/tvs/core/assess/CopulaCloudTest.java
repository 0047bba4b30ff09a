package io.tvs.core.assess;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Descent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How much better k-means fits the leading components of a table than those of one cloud, after
 * SigClust (Liu et al. 2008). The cloud is a Gaussian copula with the table's rank correlations and
 * each column's own values, so that neither a factor nor a skewed or clipped scale passes for
 * clusters.
 */
final class CopulaCloudTest {
  private static final int COMPONENTS = 10;
  private static final int STARTS = 4;

  /**
   * Clouds are drawn this many at a time, until the excess is far from the bar or they are the
   * most.
   */
  private static final int CLOUDS = 8;

  private static final int MOST_CLOUDS = 24;

  /** Clusters that the K asked for joins show at this many more. */
  private static final int FURTHER = 2;

  private final Context context;
  private final Seed seed;
  private final int[] counts;
  private final Components components;

  /** A row for each column of the table, with its values in increasing order. */
  private final double[][] sorted;

  /** A square root of the copula's correlation matrix. */
  private final FloatMatrix root;

  private CopulaCloudTest(Matrix table, int clusters, Seed seed, Context context) {
    this.context = context;
    this.seed = seed;
    int n = table.rows();
    counts = IntStream.of(clusters, clusters + FURTHER).filter(k -> k < n).toArray();
    Matrix centred = Points.centred(table);
    components = Components.of(Vectors.narrow(centred), COMPONENTS, context.kernels(), seed);
    Matrix columns = centred.transposed();
    sorted =
        IntStream.range(0, columns.rows())
            .mapToObj(j -> Vectors.sorted(columns.row(j)))
            .toArray(double[][]::new);
    root = root(columns, context.kernels());
  }

  /**
   * Ties weaken a correlation by the share of its variance that each column's scores lose, and that
   * is undone here.
   */
  private static FloatMatrix root(Matrix columns, LinearAlgebra.Kernels kernels) {
    double[] quantiles = NormalScores.quantiles(columns.columns());
    double whole = Vectors.dot(quantiles, quantiles);
    Matrix scores =
        Matrix.of(
            IntStream.range(0, columns.rows())
                .mapToObj(
                    j -> {
                      double[] own = NormalScores.tied(columns.row(j), quantiles);
                      Vectors.scale(own, Math.sqrt(whole) / Math.max(1e-9, Vectors.dot(own, own)));
                      return own;
                    })
                .toArray(double[][]::new));
    Matrix correlation = kernels.innerProducts(scores, scores);
    int p = correlation.rows();
    Arrays.setAll(
        correlation.values(),
        e -> e / p == e % p ? 1 : Math.max(-1, Math.min(1, correlation.values()[e])));
    Eigenpairs pairs = kernels.eigenpairs(correlation);
    Matrix root = pairs.vectors().transposed();
    Arrays.setAll(
        root.values(), e -> root.values()[e] * Math.sqrt(Math.max(0, pairs.values()[e % p])));
    return Vectors.narrow(root);
  }

  /**
   * Returns whether the fit is better than the clouds' by more than {@code bar} of their standard
   * deviations.
   */
  static boolean passes(Matrix table, int clusters, double bar, Seed seed, Context context) {
    if (table.columns() == 0 || table.rows() <= clusters) {
      return false;
    }
    CopulaCloudTest test = new CopulaCloudTest(table, clusters, seed, context);
    double[] observed = test.unexplained(test.components.scores());
    List<double[]> clouds = new ArrayList<>();
    double excess;
    do {
      int done = clouds.size();
      clouds.addAll(
          context.workers().map(CLOUDS, c -> test.unexplained(test.cloud(seed.split(done + c)))));
      excess =
          IntStream.range(0, observed.length)
              .mapToDouble(
                  k ->
                      shortfall(
                          observed[k], clouds.stream().mapToDouble(cloud -> cloud[k]).toArray()))
              .max()
              .orElse(0);
    } while (clouds.size() < MOST_CLOUDS && excess > bar / 2 && excess < 2 * bar);
    return excess > bar;
  }

  private static double shortfall(double observed, double[] clouds) {
    double mean = Vectors.sum(clouds) / clouds.length;
    Vectors.centre(clouds);
    // A cloud of one column is that column again, and differs from it by rounding alone.
    return (mean - observed)
        / Math.max(1e-3, Math.sqrt(Vectors.dot(clouds, clouds) / (clouds.length - 1)));
  }

  /** Returns the components of a cloud, with the spreads of the table's. */
  private Matrix cloud(Seed own) {
    int n = sorted[0].length;
    SplittableRandom random = own.random();
    FloatMatrix mixing = FloatMatrix.zeros(sorted.length, n);
    for (int e = 0; e < mixing.values().length; e++) {
      mixing.values()[e] = (float) random.nextGaussian();
    }
    FloatMatrix mixed = FloatMatrix.zeros(sorted.length, n);
    context.kernels().multiply(root, mixing, mixed);
    FloatMatrix table = FloatMatrix.zeros(n, sorted.length);
    double[] column = new double[n];
    for (int j = 0; j < sorted.length; j++) {
      int row = j;
      Arrays.setAll(column, i -> -mixed.get(row, i));
      int[] order = Vectors.descending(column);
      for (int rank = 0; rank < n; rank++) {
        table.set(order[rank], j, (float) sorted[j][rank]);
      }
    }
    Components drawn = Components.of(table, components.count(), context.kernels(), own);
    Matrix points = drawn.scores();
    Arrays.setAll(
        points.values(),
        e ->
            points.values()[e]
                * Math.sqrt(
                    components.squares()[e % drawn.count()]
                        / Math.max(Double.MIN_NORMAL, drawn.squares()[e % drawn.count()])));
    return points;
  }

  private double[] unexplained(Matrix points) {
    return Arrays.stream(counts)
        .mapToDouble(
            k ->
                1
                    - Points.betweenSquares(points, Descent.race(points, k, STARTS, seed))
                        / Math.max(Double.MIN_NORMAL, Points.totalSquares(points)))
        .toArray();
  }
}
