package io.tvs.model.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import java.util.Arrays;

/** Each sample's total in counts, whether its values are counts, fractions or percentages. */
public final class CountDepths {
  /** In counts with zeros, ones are the commonest of the rest, and seldom a smaller share. */
  private static final double ONES = 0.05;

  /** Enough to keep the threads busy, and few enough that each one's buffers cost nothing. */
  private static final int CHUNKS = 16;

  /** Fewer rows cost more to hand to a thread than to work on. */
  private static final int LEAST_ROWS = 256;

  private CountDepths() {}

  /** Returns the rows in a thread's unit of work. */
  static int chunk(int rows) {
    return Math.max(LEAST_ROWS, rows / CHUNKS + 1);
  }

  static double[] of(DataMatrix data, Workers workers) {
    RowMatrix rows = RowMatrix.of(data);
    double[] depths = new double[data.rows()];
    workers.forRanges(
        data.rows(),
        chunk(data.rows()),
        (from, to) -> {
          int[] columns = new int[data.columns()];
          double[] values = new double[data.columns()];
          for (int i = from; i < to; i++) {
            int count = values.length;
            if (rows instanceof SparseRows sparse) {
              count = sparse.readStored(i, columns, values);
            } else {
              rows.readRow(i, values);
            }
            depths[i] = of(values, count);
          }
        });
    return depths;
  }

  /**
   * One count is the smallest positive value if many share it, or else 1 among whole numbers, or
   * else the 5th percentile of the positive values. The array is rearranged.
   */
  public static double of(double[] values, int count) {
    double least = Double.POSITIVE_INFINITY;
    int positive = 0;
    for (int e = 0; e < count; e++) {
      double x = values[e];
      if (x > 0) {
        values[positive++] = x;
        if (x < least) {
          least = x;
        }
      }
    }
    double total = sum(values, positive);
    // Counting stops once there are enough, which in counts is soon.
    int ties = 0;
    double enough = Math.max(1, ONES * positive);
    for (int e = 0; e < positive && ties <= enough; e++) {
      ties += values[e] == least ? 1 : 0;
    }
    if (ties > enough) {
      return total / least;
    }
    if (Arrays.stream(values, 0, positive).allMatch(x -> x == Math.rint(x))) {
      return total;
    }
    Arrays.sort(values, 0, positive);
    return total / values[(int) (ONES * positive)];
  }

  /** Four running sums, so that an addition need not wait for the one before it. */
  static double sum(double[] values, int count) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int e = 0;
    for (; e + 3 < count; e += 4) {
      a += values[e];
      b += values[e + 1];
      c += values[e + 2];
      d += values[e + 3];
    }
    for (; e < count; e++) {
      a += values[e];
    }
    return (a + b) + (c + d);
  }
}
