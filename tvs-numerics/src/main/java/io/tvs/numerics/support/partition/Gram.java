package io.tvs.numerics.support.partition;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Points known by their inner products. With far more features than samples, k-means costs much
 * less here than on the points: weighing a move takes K steps, and making one takes n.
 *
 * @param products the symmetric n × n matrix, of points whose mean is at or near the origin
 */
public record Gram(Matrix products) {
  private static final int MAX_SWEEPS = 50;

  /** A move must gain more than rounding error could, or ties would cycle. */
  private static final double LEAST_GAIN = 1 - 1e-9;

  public static Gram of(Matrix points, LinearAlgebra.Kernels kernels) {
    Matrix centred = Centroids.centred(points);
    return new Gram(kernels.innerProducts(centred, centred));
  }

  public int size() {
    return products.rows();
  }

  /** Returns the inner products of the same points scaled to unit length. */
  public Gram cosines() {
    double[] inverse = new double[size()];
    Arrays.setAll(inverse, i -> products.get(i, i) > 0 ? 1 / Math.sqrt(products.get(i, i)) : 0);
    Matrix result = products.copy();
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        result.set(i, j, products.get(i, j) * (inverse[i] * inverse[j]));
      }
    }
    return new Gram(result);
  }

  /** Returns a new n × n matrix. */
  public Matrix squaredDistances() {
    Matrix result = Matrix.zeros(size(), size());
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        result.set(i, j, squaredDistance(i, j));
      }
    }
    return result;
  }

  /**
   * Returns the best of {@code starts} runs from k-means++ centres, and of runs from {@code
   * others}.
   */
  public Partition kMeans(
      int clusters, int starts, List<Partition> others, Seed seed, Workers workers) {
    List<Clusters> runs =
        workers.map(
            others.size() + starts,
            s ->
                new Clusters(
                        s < others.size()
                            ? others.get(s)
                            : spread(clusters, seed.split(s - others.size()).random()))
                    .improve());
    return Partition.of(
        runs.get(Vectors.argmax(runs.stream().mapToDouble(Clusters::objective).toArray())).labels);
  }

  /** Returns the mean silhouette width of the points. */
  public double silhouette(Partition part) {
    int n = size();
    Matrix distances = squaredDistances();
    double total = 0;
    double[] sums = new double[part.clusters()];
    for (int i = 0; i < n; i++) {
      Arrays.fill(sums, 0);
      for (int j = 0; j < n; j++) {
        sums[part.label(j)] += Math.sqrt(distances.get(i, j));
      }
      int own = part.label(i);
      double outside = Double.POSITIVE_INFINITY;
      for (int c = 0; c < sums.length; c++) {
        if (c != own) {
          outside = Math.min(outside, sums[c] / part.size(c));
        }
      }
      double inside = sums[own] / (part.size(own) - 1);
      double width = (outside - inside) / Math.max(inside, outside);
      // A sample alone in its cluster has width 0 by convention, as has one
      // with nothing to compare.
      total += part.size(own) == 1 || Double.isNaN(width) ? 0 : width;
    }
    return total / n;
  }

  private double squaredDistance(int i, int j) {
    return Math.max(0, products.get(i, i) + products.get(j, j) - 2 * products.get(i, j));
  }

  private Partition spread(int clusters, SplittableRandom random) {
    int[] labels = new int[size()];
    double[] distances = new double[size()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    boolean[] taken = new boolean[size()];
    int centre = random.nextInt(size());
    for (int c = 0; c < clusters; c++) {
      // With fewer distinct points than clusters, a draw may repeat.
      while (taken[centre]) {
        centre = (centre + 1) % size();
      }
      taken[centre] = true;
      for (int i = 0; i < size(); i++) {
        double distance = squaredDistance(centre, i);
        if (i == centre || distance < distances[i]) {
          distances[i] = distance;
          labels[i] = c;
        }
      }
      centre = Vectors.draw(distances, random);
    }
    return Partition.of(labels);
  }

  private final class Clusters {
    private final int[] labels;
    private final int[] sizes;

    /** Each point's inner product with each cluster's sum. */
    private final double[][] links;

    /** The squared length of each cluster's sum. */
    private final double[] squares;

    Clusters(Partition start) {
      labels = start.labels();
      sizes = start.sizes();
      links = new double[sizes.length][size()];
      squares = new double[sizes.length];
      for (int i = 0; i < labels.length; i++) {
        shift(i, labels[i], 1);
      }
    }

    double objective() {
      return IntStream.range(0, sizes.length).mapToDouble(c -> squares[c] / sizes[c]).sum();
    }

    Clusters improve() {
      boolean moved = true;
      for (int sweep = 0; moved && sweep < MAX_SWEEPS; sweep++) {
        moved = false;
        for (int i = 0; i < labels.length; i++) {
          moved |= sizes[labels[i]] > 1 && move(i);
        }
      }
      return this;
    }

    private boolean move(int i) {
      int from = labels[i];
      double least = LEAST_GAIN * scaledDistance(i, from) / (sizes[from] - 1);
      for (int c = 0; c < sizes.length; c++) {
        double cost = scaledDistance(i, c) / (sizes[c] + 1);
        if (c != from && cost < least) {
          least = cost;
          labels[i] = c;
        }
      }
      if (labels[i] == from) {
        return false;
      }
      shift(i, from, -1);
      shift(i, labels[i], 1);
      sizes[from]--;
      sizes[labels[i]]++;
      return true;
    }

    /** Returns nₖ‖xᵢ − mₖ‖². */
    private double scaledDistance(int i, int c) {
      return sizes[c] * products.get(i, i) - 2 * links[c][i] + squares[c] / sizes[c];
    }

    private void shift(int i, int c, int sign) {
      double[] link = links[c];
      double[] values = products.values();
      squares[c] += 2 * sign * link[i] + products.get(i, i);
      for (int j = 0, at = i * link.length; j < link.length; j++) {
        link[j] += sign * values[at + j];
      }
    }
  }
}
