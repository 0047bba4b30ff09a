package io.tvs.numerics.support.graph;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.linear.Chebyshev;
import io.tvs.numerics.support.linear.SubspaceIteration;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Descent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The leading eigenvectors of a neighbour graph's normalised adjacency matrix (Ng, Jordan and Weiss
 * 2002), by subspace iteration with a Chebyshev filter (Zhou and Saad 2007).
 */
public final class SpectralEmbedding {
  /** Every pair is linked this weakly, so that a small island does not take an eigenvector. */
  private static final double BACKGROUND = 0.02;

  /** Spare vectors, so that the last one wanted converges even if the next eigenvalue is close. */
  private static final int GUARD = 4;

  /** An embedding is nearly K points, so few starts find its clusters. */
  private static final int STARTS = 3;

  /** The degree of each filter. The first is short, since it does not yet know what to damp. */
  private static final int[] DEGREES = {4, 12, 12};

  private final NeighbourGraph graph;
  private final int reach;
  private final int n;

  /** One over the root of each point's degree. */
  private final double[] weights;

  private SpectralEmbedding(NeighbourGraph graph, int reach) {
    this.graph = graph;
    this.reach = reach;
    n = graph.samples();
    weights = new double[n];
    for (int e = 0; e < graph.neighbours().length; e++) {
      weights[graph.neighbours()[e]] += e % graph.width() < reach ? 1 : 0;
    }
    Arrays.setAll(weights, i -> 1 / Math.sqrt(weights[i] + reach + 2 * reach * BACKGROUND));
  }

  /** Returns k-means on the directions of the K leading eigenvectors. */
  public static Partition cluster(
      NeighbourGraph graph, int clusters, LinearAlgebra.Kernels kernels, Seed seed) {
    return Descent.race(
        Scalings.directions(of(graph, graph.reach(clusters), clusters, kernels, seed)),
        clusters,
        STARTS,
        seed);
  }

  /** Returns the n × {@code count} leading eigenvectors, the constant-like one among them. */
  public static Matrix of(
      NeighbourGraph graph, int reach, int count, LinearAlgebra.Kernels kernels, Seed seed) {
    SpectralEmbedding operator = new SpectralEmbedding(graph, reach);
    int n = graph.samples();
    int width = Math.min(n, count + GUARD);
    List<UnaryOperator<double[][]>> filters = new ArrayList<>();
    for (int degree : DEGREES) {
      boolean first = filters.isEmpty();
      // A block that spans everything needs no filter.
      filters.add(
          block ->
              width == n
                  ? block
                  : operator.filter(
                      block, degree, first ? 0 : operator.rayleighQuotient(block[width - 1])));
    }
    return SubspaceIteration.of(
            block -> Arrays.stream(block).map(operator::times).toArray(double[][]::new),
            filters,
            width,
            n,
            kernels,
            seed)
        .vectors()
        .gatherRows(Vectors.range(Math.min(n, count)), Workers.serial())
        .transposed();
  }

  private double rayleighQuotient(double[] unit) {
    return Math.max(0, Vectors.dot(unit, times(unit)));
  }

  /**
   * Applies the polynomial that stays within ±1 on [−1, {@code damped}], and grows fastest above.
   */
  private double[][] filter(double[][] block, int degree, double damped) {
    double radius = (damped + 1) / 2;
    double[] series = new double[degree + 1];
    series[degree] = 1;
    UnaryOperator<double[]> shifted =
        x -> {
          double[] image = times(x);
          Vectors.addScaled(x, 1 - radius, image);
          Vectors.scale(image, 1 / radius);
          return image;
        };
    return Arrays.stream(block)
        .map(x -> Chebyshev.apply(series, shifted, x))
        .toArray(double[][]::new);
  }

  private double[] times(double[] x) {
    double[] scaled = x.clone();
    Vectors.multiply(weights, scaled);
    double[] image = new double[n];
    Arrays.fill(image, 2 * reach * BACKGROUND * Vectors.sum(scaled) / n);
    spread(scaled, image);
    Vectors.multiply(weights, image);
    return image;
  }

  private void spread(double[] x, double[] into) {
    int[] neighbours = graph.neighbours();
    for (int i = 0; i < n; i++) {
      double own = x[i];
      double sum = 0;
      for (int e = i * graph.width(), end = e + reach; e < end; e++) {
        sum += x[neighbours[e]];
        into[neighbours[e]] += own;
      }
      into[i] += sum;
    }
  }
}
