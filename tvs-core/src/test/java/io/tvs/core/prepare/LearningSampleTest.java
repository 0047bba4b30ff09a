package io.tvs.core.prepare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.rows.CellView;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class LearningSampleTest {
  private static final int ROWS = 12_000;

  /** Every value of row i is near i, but for one wild value. */
  private static DataMatrix table(IntUnaryOperator order, int columns) {
    return new CellView(
        Matrix.zeros(ROWS, columns),
        (i, j, x) ->
            order.applyAsInt(i) == 4321 && j == 7 ? -1e9 : 1.0 + order.applyAsInt(i) + j % 3);
  }

  private static Optional<int[]> of(DataMatrix data) {
    return LearningSample.of(data, data.moments(Workers.serial()), Workers.serial());
  }

  @Test
  void aNarrowTableIsLearntFromWhole() {
    assertEquals(Optional.empty(), of(table(i -> i, 100)));
  }

  @Test
  void aLargeTableGivesTheSameRowsInAnyOrderAndAmongThemItsWildOne() {
    int[] rows = of(table(i -> i, 1000)).orElseThrow();
    assertEquals((1 << 23) / 1000.0, rows.length, 20);
    assertEquals(ROWS / 2.0, Arrays.stream(rows).average().orElseThrow(), 200);
    assertTrue(Arrays.binarySearch(rows, 4321) >= 0);
    assertArrayEquals(
        rows,
        Arrays.stream(of(table(i -> ROWS - 1 - i, 1000)).orElseThrow())
            .map(i -> ROWS - 1 - i)
            .sorted()
            .toArray());
  }
}
