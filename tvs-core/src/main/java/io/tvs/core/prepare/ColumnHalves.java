package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The values of each column that lie below and above the middle of its range, from one pass. */
final class ColumnHalves implements Nonzeros.Tally {

  /** Some values of one column. */
  record Half(long count, double least, double most) {
    double range() {
      return most - least;
    }

    boolean covers(double value) {
      return least <= value && value <= most;
    }
  }

  private final double[] middle;

  // The lower half of column j is at 2j, and the upper at 2j + 1.
  private final long[] count;
  private final double[] least;
  private final double[] most;
  private long nonzeros;
  private long negatives;

  private ColumnHalves(double[] middle) {
    this.middle = middle;
    int columns = middle.length;
    count = new long[2 * columns];
    least = new double[2 * columns];
    most = new double[2 * columns];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
  }

  static ColumnHalves of(DataMatrix data, ColumnMoments moments, Workers workers) {
    int p = data.columns();
    double[] middle = new double[p];
    Arrays.setAll(middle, j -> (moments.minimum()[j] + moments.maximum()[j]) / 2);
    ColumnHalves all = new ColumnHalves(middle);
    for (ColumnHalves part : Nonzeros.tally(data, () -> new ColumnHalves(middle), workers)) {
      IntStream.range(0, 2 * p)
          .forEach(h -> all.add(h, part.count[h], part.least[h], part.most[h]));
      all.nonzeros += part.nonzeros;
      all.negatives += part.negatives;
    }
    for (int j = 0; j < p; j++) {
      long zeros = data.rows() - all.count[2 * j] - all.count[2 * j + 1];
      if (zeros > 0) {
        all.add(2 * j + (0 > middle[j] ? 1 : 0), zeros, 0, 0);
      }
    }
    return all;
  }

  /** Returns the half that holds more of a column's values. */
  Half larger(int column) {
    return half(count[2 * column] >= count[2 * column + 1] ? 2 * column : 2 * column + 1);
  }

  Half smaller(int column) {
    return half(count[2 * column] >= count[2 * column + 1] ? 2 * column + 1 : 2 * column);
  }

  long nonzeros() {
    return nonzeros;
  }

  long negatives() {
    return negatives;
  }

  private Half half(int h) {
    return new Half(count[h], least[h], most[h]);
  }

  @Override
  public void add(int[] columns, double[] values, int cells) {
    for (int e = 0; e < cells; e++) {
      add(2 * columns[e] + (values[e] > middle[columns[e]] ? 1 : 0), 1, values[e], values[e]);
      negatives += values[e] < 0 ? 1 : 0;
    }
    nonzeros += cells;
  }

  private void add(int h, long cells, double low, double high) {
    count[h] += cells;
    if (low < least[h]) {
      least[h] = low;
    }
    if (high > most[h]) {
      most[h] = high;
    }
  }
}
