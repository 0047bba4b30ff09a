package io.tvs.core.prepare;

import static io.tvs.core.Fixtures.scaled;
import static io.tvs.core.Fixtures.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OddValuesTest {
  /** Returns ratings of 1 to 5, whose first column starts with some other values. */
  private static Matrix ratings(int features, double... first) {
    return table(
        40, features, (i, j, z) -> j == 0 && i < first.length ? first[i] : 1 + (i + j) % 5);
  }

  private static Optional<OddValues> find(Matrix data) {
    return OddValues.find(data, data.moments(Workers.serial()), Workers.serial());
  }

  @ParameterizedTest
  @CsvSource({"44, false", "45, true", "-38, false", "-39, true"})
  void oneValueIsOddTenRangesOut(double value, boolean odd) {
    assertEquals(odd, find(ratings(6, value)).isPresent());
  }

  @Test
  void aValueThatRepeatsIsOddOneRangeOut() {
    assertTrue(find(ratings(6, 10, 10, 10)).isPresent());
    assertFalse(find(ratings(6, 10, 10)).isPresent());
    assertFalse(find(ratings(6, 8, 8, 8)).isPresent());
    assertTrue(find(ratings(6, 97, 98, 99)).isPresent());
    assertFalse(find(ratings(6, 90, 95, 99)).isPresent());
    assertFalse(find(ratings(6, 97.5, 98, 99.5)).isPresent());
  }

  @Test
  void genotypesAndZerosAreNotOdd() {
    assertFalse(find(table(40, 6, (i, j, z) -> i < 3 ? 2 : i % 2)).isPresent());
    assertFalse(find(table(40, 6, (i, j, z) -> i < 3 ? 0 : 100 + z)).isPresent());
  }

  @ParameterizedTest
  @CsvSource({"49, true", "50, false"})
  void inAWideTableAValueThatAnotherColumnReachesIsNotOdd(int features, boolean odd) {
    Matrix data = ratings(features, 99);
    assertTrue(find(data).isPresent());
    IntStream.range(0, 40).forEach(i -> data.set(i, 1, 5 * i));
    assertEquals(odd, find(data).isPresent());
  }

  @Test
  void oddValuesAreBroughtToTheRestAndNamed() {
    Matrix data = ratings(6, 3, 999);
    data.set(7, 2, -999.5);
    double[] tamed = Fixtures.cells(find(data).orElseThrow().tamed(data));
    assertArrayEquals(new double[] {3, 5, 1}, new double[] {tamed[0], tamed[6], tamed[7 * 6 + 2]});
    ScaledData scaled = scaled(Dataset.of(data), 2);
    assertEquals(Preprocessing.STANDARDIZE, scaled.scale().kind());
    assertTrue(
        scaled
            .raw()
            .notes()
            .get(0)
            .contains(
                "(2): 999 in column 'f1' of sample 's2', -999.5 in column 'f3' of sample 's8'"));
  }

  @ParameterizedTest
  @CsvSource({"1, COUNTS", "2, LOG"})
  void oneNegativeCellDoesNotChangeTheScaleOfCounts(int negatives, Preprocessing expected) {
    Matrix counts = table(40, 60, (i, j, z) -> Math.floor(Math.exp(1 + 1.2 * z)));
    IntStream.range(0, negatives).forEach(j -> counts.set(0, j, -1));
    ScaledData scaled = scaled(Dataset.of(counts), 2);
    assertEquals(expected, scaled.scale().kind());
    assertEquals(
        negatives == 1,
        scaled.raw().notes().toString().contains("-1 in column 'f1' of sample 's1'"));
  }
}
