package io.tvs.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each column's mean, variance (divisor n) and range. The arrays are shared: do not change them.
 */
public record ColumnMoments(double[] mean, double[] variance, double[] minimum, double[] maximum) {
  /** A column whose range is within this many units in the last place holds only rounding error. */
  private static final int ROUNDING_ULPS = 16;

  public double standardDeviation(int column) {
    return Math.sqrt(variance[column]);
  }

  /** Returns whether a column varies by more than the rounding error of its values. */
  public boolean varies(int column) {
    double low = minimum[column];
    double high = maximum[column];
    double size = Math.max(Math.abs(low), Math.abs(high));
    boolean single =
        low == (float) low
            && high == (float) high
            && (low != Math.rint(low) || high != Math.rint(high));
    double noise = single ? 2.0 * Math.ulp((float) size) : ROUNDING_ULPS * Math.ulp(size);
    return variance[column] > 0 && high - low > noise;
  }

  /** Returns the columns that vary, in increasing order. Only these may be selected. */
  public int[] varying() {
    int[] columns = new int[mean.length];
    int count = 0;
    for (int j = 0; j < mean.length; j++) {
      if (varies(j)) {
        columns[count++] = j;
      }
    }
    return Arrays.copyOf(columns, count);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ColumnMoments that && Contents.equal(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Contents.hash(parts());
  }

  private Object[] parts() {
    return new Object[] {mean, variance, minimum, maximum};
  }
}
