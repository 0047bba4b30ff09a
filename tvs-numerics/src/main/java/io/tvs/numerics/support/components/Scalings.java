package io.tvs.numerics.support.components;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** Ways to rescale the columns or the rows of a table. */
public final class Scalings {
  private Scalings() {}

  /** Multiplies each column by a power of its standard deviation, relative to the largest. */
  public static Projection weighted(int[] columns, ColumnMoments moments, int power) {
    double largest = Math.sqrt(Vectors.largestMagnitude(Vectors.pick(moments.variance(), columns)));
    return Projection.onto(columns, moments)
        .withScale(
            Arrays.stream(columns)
                .mapToDouble(j -> Math.pow(moments.standardDeviation(j) / largest, power) / largest)
                .toArray());
  }

  /** Scales each row to unit length in place, and returns the matrix. */
  public static Matrix directions(Matrix points) {
    double[] values = points.values();
    for (int at = 0, d = points.columns(); at < values.length; at += d) {
      double length = Math.sqrt(Vectors.dot(values, at, values, at, d));
      for (int c = 0; length > 0 && c < d; c++) {
        values[at + c] /= length;
      }
    }
    return points;
  }

  /**
   * Gives each column the standard deviation {@code spread}, and clips it at {@code limit} of
   * those.
   */
  public static Projection standardised(
      int[] columns, ColumnMoments moments, double spread, double limit) {
    double[] limits = new double[columns.length];
    Arrays.fill(limits, spread * limit);
    return new Projection(
        columns,
        Vectors.pick(moments.mean(), columns),
        Arrays.stream(columns).mapToDouble(j -> spread / moments.standardDeviation(j)).toArray(),
        limits,
        Optional.empty());
  }
}
