package io.tvs.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DataMatrixTest {
  private static final Workers SERIAL = Workers.serial();
  private static final Matrix DENSE =
      Matrix.of(new double[][] {{1, 0, 0}, {0, 0, -2}, {5, 0, 0}, {2, 0, -2}});
  private static final SparseMatrix SPARSE =
      SparseMatrix.wrap(
          3, new int[] {0, 1, 2, 3, 5}, new int[] {0, 2, 0, 0, 2}, new double[] {1, -2, 5, 2, -2});

  static Stream<DataMatrix> forms() {
    return Stream.of(
        DENSE,
        SPARSE,
        SPARSE.transposed().transposed(),
        FloatMatrix.wrap(4, 3, new float[] {1, 0, 0, 0, 0, -2, 5, 0, 0, 2, 0, -2}));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void passesMatchHandWorkedValues(DataMatrix x) {
    ColumnMoments moments = x.moments(SERIAL);
    assertArrayEquals(new double[] {2, 0, -1}, moments.mean(), 1e-12);
    assertArrayEquals(new double[] {3.5, 0, 1}, moments.variance(), 1e-12);
    assertArrayEquals(new double[] {0, 0, -2}, moments.minimum());
    assertArrayEquals(new double[] {5, 0, 0}, moments.maximum());
    assertArrayEquals(new int[] {0, 2}, moments.varying());
    assertArrayEquals(
        new double[] {6, 0, 0, 2, 0, -4}, x.clusterSums(Partition.of(7, 3, 7, 3), SERIAL).values());
    assertArrayEquals(
        new double[] {2, 0, -2, 1, 0, 0}, x.gatherRows(new int[] {3, 0}, SERIAL).values());
    assertArrayEquals(
        new double[] {0, 1, -2, 0, 0, 5, -2, 2},
        x.gatherColumns(new int[] {2, 0}, SERIAL).values());
    assertArrayEquals(
        new double[] {1, -6, 5, -4},
        x.multiply(Matrix.of(new double[] {1, 2, 3}), SERIAL).values());
    assertArrayEquals(
        new double[] {24, 0, -12},
        x.weightedSums(Matrix.wrap(4, 1, new double[] {1, 2, 3, 4}), SERIAL).values());
  }

  @Test
  void sumsAreBitwiseEqualOnAnyThreadsAndExactUnderAnOffset() {
    Matrix x =
        Matrix.wrap(3000, 1000, new SplittableRandom(1).doubles(3_000_000, 1e9, 1e9 + 1).toArray());
    try (Workers workers = Workers.of(3, () -> false)) {
      assertArrayEquals(x.moments(SERIAL).variance(), x.moments(workers).variance());
    }
    assertEquals(
        1 / 12.0, Arrays.stream(x.moments(SERIAL).variance()).average().orElseThrow(), 1e-3);
  }

  @Test
  void roundingErrorIsNotVariationButAStepOfOneIs() {
    Matrix x =
        Matrix.of(
            new double[][] {
              {0.3, 0.3f, 1e7, 1e-20}, {0.1 + 0.2, Math.nextUp(0.3f), 1e7 + 1, 2e-20}
            });
    assertArrayEquals(new int[] {2, 3}, x.moments(SERIAL).varying());
  }

  @Test
  void refusesBeforeAllocating() {
    assertTrue(
        assertThrows(InputException.class, () -> Matrix.zeros(40_000, 40_000))
            .getMessage()
            .contains("-Xmx"));
    assertThrows(
        InputException.class,
        () -> SparseMatrix.wrap(2, new int[] {0, 2}, new int[] {1, 0}, new double[2]));
  }

  @Test
  void aFailedTaskReachesTheCaller() {
    try (Workers workers = Workers.of(3, () -> false)) {
      assertThrows(InputException.class, () -> workers.forEach(50, i -> Partition.of(30 - i)));
    }
  }
}
