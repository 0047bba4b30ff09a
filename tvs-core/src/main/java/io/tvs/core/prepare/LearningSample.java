package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rows from which a scale is chosen and learnt. They depend on the values, and not on the order
 * of the rows.
 */
final class LearningSample {
  /** The rules read quantiles, which this many values that are not zero know well. */
  private static final int CELLS = 1 << 23;

  /** However wide the rows, the 99th percentile of a column then rests on fifty values. */
  private static final int LEAST_ROWS = 5000;

  /** The rows farthest from the mean join the others, so that a rare odd value is seen. */
  private static final int FARTHEST = 20;

  private LearningSample() {}

  /**
   * Returns some rows in increasing order, or nothing if all are few enough. Large data take one
   * pass.
   */
  static Optional<int[]> of(DataMatrix data, ColumnMoments moments, Workers workers) {
    int n = data.rows();
    if (n <= LEAST_ROWS || (long) n * data.columns() <= CELLS) {
      return Optional.empty();
    }
    RowSummary summary = RowSummary.of(data, moments, workers);
    int size =
        (int)
            Math.max(
                LEAST_ROWS,
                CELLS / Math.max(1, Arrays.stream(summary.filled()).average().orElseThrow()));
    int[] order = summary.farthestFirst();
    return size >= n
        ? Optional.empty()
        : Optional.of(
            IntStream.concat(
                    Arrays.stream(evenlySpaced(order, size)), Arrays.stream(order).limit(FARTHEST))
                .sorted()
                .distinct()
                .toArray());
  }

  /** Returns {@code size} of some rows, at even steps through their order. */
  static int[] evenlySpaced(int[] order, int size) {
    return IntStream.range(0, size)
        .map(s -> order[(int) ((2L * s + 1) * order.length / (2L * size))])
        .toArray();
  }
}
