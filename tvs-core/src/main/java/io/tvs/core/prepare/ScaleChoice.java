package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * The scale on which values are clustered.
 *
 * @param reason why it was chosen; empty if the user named it, or the method takes values as they
 *     are
 */
public record ScaleChoice(Preprocessing kind, String reason) {
  /** With fewer features, each is taken to be a measurement of its own. */
  private static final int NARROW = 50;

  /** Spreads that differ by more than these factors are in different units. */
  private static final double NARROW_SPREADS = 4;

  /** Among many features the extremes lie further apart, so the bar is higher. */
  private static final double WIDE_SPREADS = 10;

  /** The 99th percentile over the median is below 3.9 for any Gaussian's positive values. */
  private static final double LONG_TAIL = 4;

  /** No logarithm of a measurement is larger, so larger values have not been logged yet. */
  private static final double LARGEST_LOG = 30;

  /** Intensities are almost never exactly zero; counts often are. */
  private static final double MANY_ZEROS = 0.05;

  public static ScaleChoice given(Preprocessing kind) {
    return new ScaleChoice(kind, "");
  }

  /** Chooses from finite values. Columns that do not vary have no say. */
  public static ScaleChoice choose(DataMatrix data, ColumnMoments moments, Workers workers) {
    int[] varying = moments.varying();
    double[] spreads = Vectors.sorted(Vectors.pick(moments.variance(), varying));
    Arrays.setAll(spreads, j -> Math.sqrt(spreads[j]));
    int p = spreads.length;
    ScaleChoice plain =
        new ScaleChoice(Preprocessing.NONE, "the values are on one scale, with no long tail");
    ScaleChoice units =
        new ScaleChoice(Preprocessing.STANDARDIZE, "the features differ widely in spread");
    if (p < NARROW) {
      return p > 0 && spreads[p - 1] > NARROW_SPREADS * spreads[0] ? units : plain;
    }
    boolean unequal =
        spreads[p * 9 / 10] > WIDE_SPREADS * spreads[p / 10]
            || spreads[p - 1] > WIDE_SPREADS * spreads[p * 9 / 10];
    double least =
        Arrays.stream(varying).mapToDouble(j -> moments.minimum()[j]).min().orElseThrow();
    double most = Arrays.stream(varying).mapToDouble(j -> moments.maximum()[j]).max().orElseThrow();
    if (-2 * least > most) {
      return unequal ? units : plain;
    }
    Histogram values = Histogram.of(data, varying, workers);
    double top = values.positive(0.99);
    if (top > LONG_TAIL * values.positive(0.5)
        && values.shareBelow(-top / LONG_TAIL) < 0.01
        && (values.whole() || most > LARGEST_LOG)) {
      return least >= 0 && values.zeroShare() > MANY_ZEROS
          ? new ScaleChoice(
              Preprocessing.COUNTS, "the values have many zeros and a long right tail")
          : new ScaleChoice(Preprocessing.LOG, "the values have a long right tail");
    }
    // Where most values are zero, a small spread means a rare feature, not another unit.
    return unequal && values.zeroShare() < 0.5 ? units : plain;
  }

  public boolean isChosen() {
    return !reason.isEmpty();
  }
}
