package io.tvs.core.embedding;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Descent;
import java.util.Arrays;
import java.util.SplittableRandom;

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
        Geometry.directions(of(graph, graph.reach(clusters), clusters, kernels, seed)),
        clusters,
        STARTS,
        seed);
  }

  /** Returns the n × {@code count} leading eigenvectors, the constant-like one among them. */
  static Matrix of(
      NeighbourGraph graph, int reach, int count, LinearAlgebra.Kernels kernels, Seed seed) {
    SpectralEmbedding operator = new SpectralEmbedding(graph, reach);
    int n = graph.samples();
    SplittableRandom random = seed.random();
    double[][] basis = new double[Math.min(n, count + GUARD)][n];
    for (double[] vector : basis) {
      Arrays.setAll(vector, i -> random.nextDouble() - 0.5);
    }
    double damped = 0;
    for (int degree : DEGREES) {
      for (int r = 0; basis.length < n && r < basis.length; r++) {
        basis[r] = operator.filter(basis[r], degree, damped);
      }
      Components.orthonormalise(basis);
      double[] last = basis[basis.length - 1];
      damped = Math.max(0, Vectors.dot(last, operator.times(last)));
    }
    Matrix vectors = Matrix.of(basis);
    Matrix images = Matrix.of(Arrays.stream(basis).map(operator::times).toArray(double[][]::new));
    Matrix leading =
        Components.ritz(vectors, images, kernels)
            .vectors()
            .gatherRows(Vectors.range(Math.min(n, count)), Workers.serial());
    return kernels.product(leading, vectors).transposed();
  }

  /**
   * Applies the polynomial that stays within ±1 on [−1, {@code damped}], and grows fastest above.
   */
  private double[] filter(double[] x, int degree, double damped) {
    double radius = (damped + 1) / 2;
    double[] older = new double[n];
    double[] current = x;
    for (int t = 0; t < degree; t++) {
      double[] next = times(current);
      Vectors.addScaled(current, 1 - radius, next);
      Vectors.scale(next, (t == 0 ? 1 : 2) / radius);
      Vectors.addScaled(older, -1, next);
      older = current;
      current = next;
    }
    return current;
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
