package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The sizes of all values, in bins an eighth of a doubling wide, whatever the order of the rows.
 */
final class Histogram implements Nonzeros.Tally {
  /** A double's sign, exponent and three bits of fraction. */
  private static final int SHIFT = 49;

  /** The sign bit of a bin: those of negative values start here. */
  private static final int NEGATIVE = 1 << 14;

  private final long[] counts = new long[2 * NEGATIVE];
  private final boolean[] counted;
  private final double cells;
  private long fractional;

  private Histogram(boolean[] counted, double cells) {
    this.counted = counted;
    this.cells = cells;
  }

  static Histogram of(DataMatrix data, int[] columns, Workers workers) {
    boolean[] counted = new boolean[data.columns()];
    Arrays.stream(columns).forEach(j -> counted[j] = true);
    Supplier<Histogram> empty = () -> new Histogram(counted, (double) data.rows() * columns.length);
    Histogram all = empty.get();
    for (Histogram part : Nonzeros.tally(data, empty, workers)) {
      Arrays.setAll(all.counts, b -> all.counts[b] + part.counts[b]);
      all.fractional += part.fractional;
    }
    return all;
  }

  /** Returns whether 99 in 100 of the values that are not zero are whole. */
  boolean whole() {
    return fractional <= 0.01 * sum(0, counts.length);
  }

  /** Returns the 99th percentile of the positive values over their median; 1 if there are none. */
  double tail() {
    return positive(0.5) > 0 ? positive(0.99) / positive(0.5) : 1;
  }

  double zeroShare() {
    return 1 - sum(0, counts.length) / cells;
  }

  /** Returns the share of all values that lie below a negative one. */
  double shareBelow(double negative) {
    return sum(bin(negative) + 1, counts.length) / cells;
  }

  /** Returns a quantile of the positive values, rounded down to its bin. */
  double positive(double share) {
    double remaining = share * sum(0, NEGATIVE);
    int bin = 0;
    while (remaining > counts[bin]) {
      remaining -= (double) counts[bin++];
    }
    return Double.longBitsToDouble((long) bin << SHIFT);
  }

  @Override
  public void add(int[] columns, double[] values, int count) {
    for (int e = 0; e < count; e++) {
      if (counted[columns[e]]) {
        counts[bin(values[e])]++;
        fractional += values[e] == Math.rint(values[e]) ? 0 : 1;
      }
    }
  }

  private double sum(int from, int to) {
    return (double) Arrays.stream(counts, from, to).sum();
  }

  private static int bin(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> SHIFT);
  }
}
