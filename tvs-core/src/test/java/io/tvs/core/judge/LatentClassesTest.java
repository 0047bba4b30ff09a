package io.tvs.core.judge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.TableColumns;
import io.tvs.core.Fixtures;
import io.tvs.core.embedding.TableValues;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LatentClassesTest {
  private static final int ROWS = 6000;
  private static final Partition HALVES = Fixtures.blocks(ROWS / 2, ROWS / 2);

  /** Each column is an attribute of one kind, in the family given for it. */
  private static LatentClasses classes(Matrix data, TableColumns.Kind kind, int... families) {
    double[] ones = new double[families.length];
    Arrays.fill(ones, 1);
    TableColumns columns =
        new TableColumns(
            IntStream.range(0, families.length)
                .mapToObj(j -> new TableColumns.Attribute(kind, new int[] {j}, families[j]))
                .toList(),
            new double[families.length],
            ones,
            Set.of(),
            Set.of());
    return LatentClasses.of(
        TableValues.of(columns, Fixtures.whole(data), Workers.serial()), HALVES);
  }

  /** The answer is yes for nine in ten of the first half, and one in ten of the second. */
  private static Matrix answers(int columns) {
    return Fixtures.table(ROWS, columns, (i, j, x) -> (i % 10 == j) == (i < ROWS / 2) ? 0 : 1);
  }

  @Test
  void aCategoryTellsItsMutualInformationWithTheClass() {
    double each = Math.log(2) + 0.9 * Math.log(0.9) + 0.1 * Math.log(0.1);
    assertEquals(
        3 * each - Math.log(2),
        classes(answers(3), TableColumns.Kind.CATEGORY, 0, 1, 2).information(),
        0.003);
  }

  @Test
  void membershipsFollowBayesRule() {
    Matrix memberships =
        classes(answers(3), TableColumns.Kind.CATEGORY, 0, 1, 2)
            .memberships(Fixtures.context(Map.of()).kernels());
    assertEquals(0.9, memberships.get(0, 0), 0.001);
    assertEquals(729 / 730.0, memberships.get(0, 5), 0.0001);
  }

  @Test
  void aNumberTellsHalfTheLogRatioOfItsVariances() {
    Matrix data =
        Fixtures.table(ROWS, 2, (i, j, x) -> (i < ROWS / 2 ? 1 : -1) + (i % 2 == j ? 1 : -1));
    assertEquals(0, classes(data, TableColumns.Kind.MEASUREMENT, 0, 1).information(), 0.001);
  }

  @ParameterizedTest
  @EnumSource(TableColumns.Kind.class)
  void classesThatRestateOneFamilyTellNextToNothing(TableColumns.Kind kind) {
    LatentClasses classes =
        classes(Fixtures.table(ROWS, 3, (i, j, x) -> HALVES.label(i)), kind, 0, 0, 0);
    assertEquals(0, classes.information(), 0.03);
    assertEquals(1, classes.shortlist().length);
  }

  @Test
  void idleAttributesAreLeftOffTheShortlist() {
    Matrix data = Fixtures.table(ROWS, 20, (i, j, x) -> x + (j < 2 ? HALVES.label(i) : 0));
    assertArrayEquals(
        new int[] {0, 1},
        classes(data, TableColumns.Kind.MEASUREMENT, Vectors.range(20)).shortlist());
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 3.922"})
  void aWideGapCountsOnlyIfAnotherNumberSharesIt(int columns, double expected) {
    Matrix data =
        Fixtures.table(
            ROWS, columns, (i, j, x) -> (i < ROWS / 2 ? 10 : -10) + (i % 2 == j ? 1 : -1));
    // Each of two numbers gains ½ log 101, and the labels cost log 2.
    assertEquals(
        expected,
        classes(data, TableColumns.Kind.MEASUREMENT, Vectors.range(columns)).information(),
        0.001);
  }
}
