package io.tvs.baselines;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Gram;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimises ‖X − A‖²/2 + γ·Σₗ wₗ‖A_i − A_j‖ + Σⱼ tⱼ‖aⱼ‖ over the edges l = (i, j) of a graph of
 * nearest neighbours, by accelerated alternating minimisation, which is gradient ascent on the
 * dual.
 */
final class Fusion {
  private static final int NEIGHBOURS = 5;

  /** φ in w = exp(−φ·d²), with d² in units of its mean over the edges. */
  private static final double KERNEL = 0.5;

  private final Matrix data;
  private final int[][] edges;
  private final double[] weights;
  private final double step;
  private final Matrix centroids;
  private final Context context;
  private double[][] duals;

  Fusion(Matrix data, Context context) {
    this.data = data;
    this.context = context;
    int n = data.rows();
    Matrix distances = Gram.of(data, context.kernels()).squaredDistances();
    Vectors.scale(distances.values(), -1);
    edges =
        IntStream.range(0, n)
            .boxed()
            .flatMap(
                i ->
                    Arrays.stream(Vectors.largest(distances.row(i), NEIGHBOURS + 1))
                        .filter(j -> j != i)
                        .mapToObj(j -> Math.min(i, j) * n + Math.max(i, j)))
            .distinct()
            .map(pair -> new int[] {pair / n, pair % n})
            .toArray(int[][]::new);
    double mean =
        Math.max(
            Double.MIN_NORMAL,
            Arrays.stream(edges)
                .mapToDouble(edge -> -distances.get(edge[0], edge[1]))
                .average()
                .orElse(1));
    weights =
        Arrays.stream(edges)
            .mapToDouble(edge -> Math.exp(KERNEL * distances.get(edge[0], edge[1]) / mean))
            .toArray();
    int[] degrees = new int[n];
    Arrays.stream(edges).flatMapToInt(Arrays::stream).forEach(i -> degrees[i]++);
    // The largest sum of degrees over an edge bounds the Laplacian's eigenvalues.
    step =
        1.0
            / Arrays.stream(edges)
                .mapToInt(edge -> degrees[edge[0]] + degrees[edge[1]])
                .max()
                .orElse(1);
    duals = new double[edges.length][data.columns()];
    centroids = data.copy();
  }

  /** Returns A after some steps from the last solution. */
  Matrix solve(double fusion, double[] thresholds, int steps) {
    int p = data.columns();
    double[][] ahead = Arrays.stream(duals).map(double[]::clone).toArray(double[][]::new);
    double[] values = centroids.values();
    for (int t = 0; t < steps; t++) {
      context.workers().checkCancelled();
      primal(ahead, thresholds);
      double[][] next = ahead;
      ahead = duals;
      for (int l = 0; l < edges.length; l++) {
        double[] dual = next[l];
        for (int j = 0, a = edges[l][0] * p, b = edges[l][1] * p; j < p; j++) {
          dual[j] -= step * (values[a + j] - values[b + j]);
        }
        Vectors.scale(
            dual,
            Math.min(
                1,
                fusion
                    * weights[l]
                    / Math.max(Double.MIN_NORMAL, Math.sqrt(Vectors.dot(dual, dual)))));
        Vectors.scale(ahead[l], -t / (t + 3.0));
        Vectors.addScaled(dual, 1 + t / (t + 3.0), ahead[l]);
      }
      duals = next;
    }
    primal(duals, thresholds);
    return centroids.copy();
  }

  /**
   * Returns the number of groups that the edges join, where an edge's ends are within {@code
   * tolerance}.
   */
  int groups(double tolerance) {
    int[] group = Vectors.range(data.rows());
    for (int[] edge : edges) {
      if (group[edge[0]] != group[edge[1]]
          && Vectors.squaredDistance(centroids, edge[0], centroids.row(edge[1]))
              <= tolerance * tolerance) {
        int kept = group[edge[0]];
        int absorbed = group[edge[1]];
        Arrays.setAll(group, i -> group[i] == absorbed ? kept : group[i]);
      }
    }
    return Partition.of(group).clusters();
  }

  static double[] columnSquares(Matrix matrix) {
    double[] squares = new double[matrix.columns()];
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < squares.length; j++) {
        squares[j] += matrix.get(i, j) * matrix.get(i, j);
      }
    }
    return squares;
  }

  /** Sets A to X plus the edges' pulls, with each column shrunk as a group. */
  private void primal(double[][] pulls, double[] thresholds) {
    int p = data.columns();
    double[] values = centroids.values();
    System.arraycopy(data.values(), 0, values, 0, values.length);
    for (int l = 0; l < edges.length; l++) {
      double[] pull = pulls[l];
      for (int j = 0, a = edges[l][0] * p, b = edges[l][1] * p; j < p; j++) {
        values[a + j] += pull[j];
        values[b + j] -= pull[j];
      }
    }
    double[] kept = columnSquares(centroids);
    Arrays.setAll(
        kept,
        j -> kept[j] > thresholds[j] * thresholds[j] ? 1 - thresholds[j] / Math.sqrt(kept[j]) : 0);
    for (int i = 0; i < data.rows(); i++) {
      for (int j = 0; j < p; j++) {
        values[i * p + j] *= kept[j];
      }
    }
  }
}
