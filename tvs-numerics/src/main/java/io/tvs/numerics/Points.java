package io.tvs.numerics;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import io.tvs.numerics.support.partition.Centroids;

/** Sums of squares and centres of points held in the rows of a matrix. */
public final class Points {
  private Points() {}

  /** Returns a copy with each column centred. */
  public static Matrix centred(Matrix points) {
    return Centroids.centred(points);
  }

  /** Returns the mean of each cluster. */
  public static double[][] centres(Matrix points, Partition partition) {
    return Centroids.centres(points, partition);
  }

  /** Returns Σₖ nₖ‖mₖ − m‖², which k-means maximises: the partition's SDP objective. */
  public static double betweenSquares(Matrix points, Partition partition) {
    return Centroids.betweenSquares(points, partition);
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
    return CentreDistances.nearest(points, Matrix.of(centres), Workers.serial());
  }
}
