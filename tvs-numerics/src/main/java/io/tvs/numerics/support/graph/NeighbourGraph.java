package io.tvs.numerics.support.graph;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * Each point's nearest neighbours, nearest first.
 *
 * @param width how many each point has
 * @param neighbours one point's after another's
 */
public record NeighbourGraph(int width, int[] neighbours) {

  /** With fewer neighbours, one cloud falls apart into islands. */
  private static final int LEAST = 5;

  /** The usual count in single-cell work. More would link a small cluster to its neighbours. */
  private static final int MOST = 20;

  /** Distances are held for this many points at a time. */
  private static final int BLOCK = 192;

  public static NeighbourGraph of(Matrix points, LinearAlgebra.Kernels kernels) {
    int n = points.rows();
    int d = points.columns();
    NeighbourGraph graph =
        new NeighbourGraph(Math.min(MOST, n - 1), new int[n * Math.min(MOST, n - 1)]);
    // With a last coordinate of −‖y‖²/2 against 1, the largest product marks the nearest point.
    Matrix right = Matrix.zeros(d + 1, n);
    System.arraycopy(points.transposed().values(), 0, right.values(), 0, n * d);
    for (int i = 0; i < n; i++) {
      right.set(d, i, -Vectors.dot(points.values(), i * d, points.values(), i * d, d) / 2);
    }
    Matrix left = Matrix.zeros(Math.min(BLOCK, n), d + 1);
    Matrix products = Matrix.zeros(left.rows(), n);
    for (int first = 0; first < n; first += BLOCK) {
      for (int i = first; i < Math.min(n, first + BLOCK); i++) {
        System.arraycopy(points.values(), i * d, left.values(), (i - first) * (d + 1), d);
        left.set(i - first, d, 1);
      }
      kernels.multiply(left, right, products);
      for (int i = first; i < Math.min(n, first + BLOCK); i++) {
        products.set(i - first, i, Double.NEGATIVE_INFINITY);
        graph.keepLargest(i, products.values(), (i - first) * n, n);
      }
    }
    return graph;
  }

  public int samples() {
    return neighbours.length / width;
  }

  /** Returns how many neighbours count for K clusters: half of a typical cluster, within bounds. */
  public int reach(int clusters) {
    return Math.min(width, Math.max(LEAST, samples() / (2 * clusters)));
  }

  /** Returns the share of links within clusters, less the share by chance (Newman 2006). */
  public double modularity(Partition partition, int reach) {
    int[] labels = partition.labels();
    double[] ends = new double[partition.clusters()];
    double within = 0;
    for (int i = 0; i < labels.length; i++) {
      ends[labels[i]] += reach;
      for (int e = i * width; e < i * width + reach; e++) {
        ends[labels[neighbours[e]]]++;
        within += labels[neighbours[e]] == labels[i] ? 1 : 0;
      }
    }
    double links = (double) labels.length * reach;
    return within / links - Vectors.dot(ends, ends) / (4 * links * links);
  }

  private void keepLargest(int point, double[] products, int from, int n) {
    double[] best = new double[width];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    int at = point * width;
    // Going outward from the point meets near ones early, since rows are sorted along a projection.
    scan(best, at, products, from, point - 1, -1, -1);
    scan(best, at, products, from, point + 1, n, 1);
  }

  private void scan(
      double[] best, int at, double[] products, int from, int first, int end, int step) {
    double least = best[width - 1];
    for (int j = first; j != end; j += step) {
      if (products[from + j] > least) {
        insert(best, at, products[from + j], j);
        least = best[width - 1];
      }
    }
  }

  private void insert(double[] best, int at, double product, int point) {
    int place = width - 1;
    for (; place > 0 && product > best[place - 1]; place--) {
      best[place] = best[place - 1];
      neighbours[at + place] = neighbours[at + place - 1];
    }
    best[place] = product;
    neighbours[at + place] = point;
  }
}
