package io.tvs.numerics.support.partition;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/** Means and sums of squares of points. The exported {@code Points} documents them. */
public final class Centroids {
  private Centroids() {}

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

  /** Returns each point less the mean of its cluster. */
  public static Matrix residuals(Matrix points, Partition partition) {
    double[][] centres = centres(points, partition);
    Matrix rest = points.copy();
    int d = rest.columns();
    Arrays.setAll(rest.values(), e -> points.values()[e] - centres[partition.label(e / d)][e % d]);
    return rest;
  }

  /** Returns the inner products of some of the points with a direction. */
  public static double[] along(Matrix points, int[] rows, double[] direction) {
    double[] line = new double[rows.length];
    for (int r = 0; r < line.length; r++) {
      line[r] =
          Vectors.dot(points.values(), rows[r] * direction.length, direction, 0, direction.length);
    }
    return line;
  }
}
