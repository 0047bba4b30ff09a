package io.tvs.numerics;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.numerics.support.linear.Vectors;

/** Sums of squares and centres of points held in the rows of a matrix. */
public final class Points {
  private Points() {}

  /** Returns a copy with each column centred. */
  public static Matrix centred(Matrix points) {
    Matrix result = points.copy();
    int d = points.columns();
    double[] values = result.values();
    // The second pass removes the rounding error that a large offset leaves after the first.
    for (int pass = 0; pass < 2; pass++) {
      double[] mean = new double[d];
      for (int i = 0; i < points.rows(); i++) {
        for (int j = 0; j < d; j++) {
          mean[j] += values[i * d + j];
        }
      }
      Vectors.scale(mean, 1.0 / points.rows());
      for (int i = 0; i < points.rows(); i++) {
        for (int j = 0; j < d; j++) {
          values[i * d + j] -= mean[j];
        }
      }
    }
    return result;
  }

  /** Returns the mean of each cluster. */
  public static double[][] centres(Matrix points, Partition partition) {
    int d = points.columns();
    double[] values = points.values();
    double[][] centres = new double[partition.clusters()][d];
    for (int i = 0; i < points.rows(); i++) {
      double[] centre = centres[partition.label(i)];
      for (int j = 0; j < d; j++) {
        centre[j] += values[i * d + j];
      }
    }
    for (int c = 0; c < centres.length; c++) {
      Vectors.scale(centres[c], 1.0 / partition.size(c));
    }
    return centres;
  }

  /** Returns Σₖ nₖ‖mₖ − m‖², which k-means maximises: the partition's SDP objective. */
  public static double betweenSquares(Matrix points, Partition partition) {
    double[][] centres = centres(points, partition);
    double[] mean = new double[points.columns()];
    for (int c = 0; c < centres.length; c++) {
      Vectors.addScaled(centres[c], (double) partition.size(c) / points.rows(), mean);
    }
    double sum = 0;
    for (int c = 0; c < centres.length; c++) {
      Vectors.addScaled(mean, -1, centres[c]);
      sum += partition.size(c) * Vectors.dot(centres[c], centres[c]);
    }
    return sum;
  }

  /** Returns Σᵢ ‖xᵢ − m‖². */
  public static double totalSquares(Matrix points) {
    double[] mean = centres(points, Partition.of(new int[points.rows()]))[0];
    double sum = 0;
    for (int i = 0; i < points.rows(); i++) {
      sum += Vectors.squaredDistance(points, i, mean);
    }
    return sum;
  }

  /** Returns the index of each point's nearest centre. */
  public static int[] nearest(Matrix points, double[][] centres) {
    int[] labels = new int[points.rows()];
    for (int i = 0; i < labels.length; i++) {
      double least = Double.POSITIVE_INFINITY;
      for (int c = 0; c < centres.length; c++) {
        double distance = Vectors.squaredDistance(points, i, centres[c]);
        if (distance < least) {
          least = distance;
          labels[i] = c;
        }
      }
    }
    return labels;
  }
}
