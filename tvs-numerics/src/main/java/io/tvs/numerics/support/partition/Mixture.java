package io.tvs.numerics.support.partition;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Gaussian mixture with one covariance, fitted by EM. Unlike k-means it allows for unequal sizes.
 *
 * @param gain its log likelihood less that of a single Gaussian of the same kind
 */
public record Mixture(Partition partition, double gain) {
  private static final int MAX_STEPS = 50;

  /** EM stops when a step gains less log likelihood than this for each sample. */
  private static final double TOLERANCE = 1e-5;

  /** Variances below this share of the total are rounding error. */
  private static final double LEAST_VARIANCE = 1e-9;

  /** Fits spherical clusters. Keeps the start's labels if a cluster would be left empty. */
  public static Mixture spherical(Matrix points, Partition start, LinearAlgebra.Kernels kernels) {
    return fit(Centroids.centred(points), start, false, kernels);
  }

  /**
   * Fits clusters of any one shape, so that the gain is the same under every linear map of the
   * points.
   */
  public static Mixture elliptical(Matrix points, Partition start, LinearAlgebra.Kernels kernels) {
    Matrix centred = Centroids.centred(points);
    Matrix columns = centred.transposed();
    Eigenpairs axes = kernels.eigenpairs(kernels.innerProducts(columns, columns));
    List<double[]> whitening = new ArrayList<>();
    for (int a = 0;
        a < axes.values().length && axes.values()[a] > LEAST_VARIANCE * axes.values()[0];
        a++) {
      whitening.add(axes.vectors().row(a));
      Vectors.scale(whitening.get(a), Math.sqrt(points.rows() / axes.values()[a]));
    }
    return whitening.isEmpty()
        ? new Mixture(start, 0)
        : fit(
            kernels.innerProducts(centred, Matrix.of(whitening.toArray(double[][]::new))),
            start,
            true,
            kernels);
  }

  private static Mixture fit(
      Matrix points, Partition start, boolean whitened, LinearAlgebra.Kernels kernels) {
    int n = points.rows();
    int k = start.clusters();
    double total = Vectors.dot(points.values(), points.values()) / n;
    int[] labels = start.labels();
    Matrix members = Matrix.zeros(k, n);
    for (int i = 0; i < n; i++) {
      members.set(labels[i], i, 1);
    }
    double gain = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS && total > 0; step++) {
      Matrix means = kernels.product(members, points);
      double[] shares = new double[k];
      for (int c = 0; c < k; c++) {
        shares[c] = Math.max(Double.MIN_NORMAL, Vectors.sum(members.row(c))) / n;
        for (int j = 0; j < means.columns(); j++) {
          means.set(c, j, means.get(c, j) / (n * shares[c]));
        }
      }
      Shape shape =
          whitened
              ? Shape.elliptical(means, shares, kernels)
              : Shape.spherical(means, shares, total);
      double before = gain;
      gain =
          n * shape.gain()
              + assign(
                  kernels.innerProducts(points, shape.slopes()),
                  means,
                  shape.slopes(),
                  shares,
                  members,
                  labels);
      if (gain - before < TOLERANCE * n) {
        break;
      }
    }
    Partition partition = Partition.of(labels);
    return partition.clusters() == k
        ? new Mixture(partition, gain)
        : new Mixture(start, Math.min(0, gain));
  }

  /** The E step. Returns Σᵢ log Σₖ shareₖ·exp(xᵢ·slopeₖ − meanₖ·slopeₖ/2). */
  private static double assign(
      Matrix products, Matrix means, Matrix slopes, double[] shares, Matrix members, int[] labels) {
    double[] offsets = new double[shares.length];
    Arrays.setAll(offsets, c -> Math.log(shares[c]) - Vectors.dot(means.row(c), slopes.row(c)) / 2);
    double[] logs = new double[shares.length];
    double sum = 0;
    for (int i = 0; i < labels.length; i++) {
      for (int c = 0; c < logs.length; c++) {
        logs[c] = products.get(i, c) + offsets[c];
      }
      labels[i] = Vectors.argmax(logs);
      sum += Vectors.softmax(logs);
      for (int c = 0; c < logs.length; c++) {
        members.set(c, i, logs[c] < 1e-30 ? 0 : logs[c]);
      }
    }
    return sum;
  }

  /**
   * The within-cluster covariance W, against the total T.
   *
   * @param slopes W⁻¹ times each mean
   * @param gain (log |T|/|W| − tr W⁻¹T + d) / 2: the part of a sample's gain that no label changes
   */
  private record Shape(Matrix slopes, double gain) {
    static Shape spherical(Matrix means, double[] shares, double total) {
      double between =
          IntStream.range(0, shares.length)
              .mapToDouble(c -> shares[c] * Vectors.dot(means.row(c), means.row(c)))
              .sum();
      double ratio = Math.max(LEAST_VARIANCE, 1 - between / total);
      Matrix slopes = means.copy();
      Vectors.scale(slopes.values(), means.columns() / (ratio * total));
      return new Shape(slopes, means.columns() * loss(ratio));
    }

    /** T is the identity, so W differs from it only along the K − 1 directions of the means. */
    static Shape elliptical(Matrix means, double[] shares, LinearAlgebra.Kernels kernels) {
      Matrix weighted = means.copy();
      for (int c = 0; c < shares.length; c++) {
        for (int j = 0; j < means.columns(); j++) {
          weighted.set(c, j, Math.sqrt(shares[c]) * means.get(c, j));
        }
      }
      Eigenpairs pairs = kernels.eigenpairs(kernels.innerProducts(weighted, weighted));
      Matrix axes = kernels.product(pairs.vectors(), weighted);
      Matrix along = kernels.innerProducts(means, axes);
      double gain = 0;
      for (int a = 0; a < shares.length; a++) {
        double ratio = Math.max(LEAST_VARIANCE, 1 - pairs.values()[a]);
        gain += loss(ratio);
        for (int c = 0; c < shares.length; c++) {
          along.set(c, a, along.get(c, a) / ratio);
        }
      }
      Matrix slopes = kernels.product(along, axes);
      Vectors.addScaled(means.values(), 1, slopes.values());
      return new Shape(slopes, gain);
    }

    private static double loss(double ratio) {
      return (1 - Math.log(ratio) - 1 / ratio) / 2;
    }
  }
}
