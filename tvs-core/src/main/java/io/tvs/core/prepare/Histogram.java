package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;

/**
 * The sizes of all values, in bins an eighth of a doubling wide, whatever the order of the rows.
 */
final class Histogram {
  /** A double's sign, exponent and three bits of fraction. */
  private static final int SHIFT = 49;

  /** The sign bit of a bin: those of negative values start here. */
  private static final int NEGATIVE = 1 << 14;

  /** Each chunk of rows fills 256 KB of bins of its own, so they are few. */
  private static final int CHUNKS = 4;

  private final long[] counts = new long[2 * NEGATIVE];
  private final double cells;
  private long fractional;

  private Histogram(double cells) {
    this.cells = cells;
  }

  static Histogram of(DataMatrix data, int[] columns, Workers workers) {
    boolean[] counted = new boolean[data.columns()];
    Arrays.stream(columns).forEach(j -> counted[j] = true);
    Histogram all = new Histogram((double) data.rows() * columns.length);
    for (Histogram part :
        workers.map(
            CHUNKS,
            c -> {
              Histogram own = new Histogram(0);
              Nonzeros row = new Nonzeros(data);
              for (long i = (long) data.rows() * c / CHUNKS;
                  i < (long) data.rows() * (c + 1) / CHUNKS;
                  i++) {
                own.add(row, row.read((int) i), counted);
              }
              return own;
            })) {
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

  private void add(Nonzeros row, int count, boolean[] counted) {
    int[] columns = row.columns();
    double[] values = row.values();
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
