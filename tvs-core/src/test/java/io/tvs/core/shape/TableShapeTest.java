package io.tvs.core.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableShapeTest {
  private static final Matrix COUNTS =
      Fixtures.table(8, 8, (i, j, z) -> Math.floor(100 * Math.exp(z)));

  private static List<String> names(String form) {
    return IntStream.range(0, 8).mapToObj(i -> form.replace("#", "" + i)).toList();
  }

  private static String refusal(Dataset data) {
    try {
      TableShape.require(data);
      return "";
    } catch (InputException e) {
      return e.getMessage();
    }
  }

  @Test
  void distancesAreRefusedAndAnotherSquareTableIsNot() {
    assertTrue(
        refusal(Dataset.of(Fixtures.table(8, 8, (i, j, z) -> Math.abs(i * i - j * j))))
            .contains("distances"));
    assertEquals("", refusal(Dataset.of(COUNTS)));
  }

  @ParameterizedTest
  @CsvSource({"ENSG0000000#, a#, true", "a#, GSM10#, true", "GSM10#, ENSG0000000#, false"})
  void namesShowATransposedTable(String samples, String features, boolean turned) {
    assertEquals(
        turned, refusal(Dataset.of(COUNTS, names(samples), names(features))).contains("transpose"));
  }

  @Test
  void oneOrTwoNamesAreGenesOnlyByChance() {
    assertFalse(Orientation.isTurned(List.of("ALB", "JUN", "FRA"), List.of("a")));
    assertTrue(Orientation.isTurned(List.of("ALB", "JUN", "Tp53"), List.of("a")));
  }

  @ParameterizedTest
  @CsvSource({"reads, TPM, true", "ctrl, case, false"})
  void measuresOfASampleAreRefusedAndGroupsAreNot(String first, String second, boolean measures) {
    List<String> ids =
        IntStream.range(0, 8)
            .mapToObj(i -> "S" + i / 2 + " " + (i % 2 == 0 ? first : second))
            .toList();
    assertEquals(
        measures, refusal(Dataset.of(COUNTS, ids, names("g#"))).contains("several measures"));
  }

  @Test
  void aSumOfItsNeighboursIsRefused() {
    Matrix summed =
        Fixtures.table(
            8, 8, (i, j, z) -> i == 3 ? COUNTS.get(1, j) + COUNTS.get(2, j) : COUNTS.get(i, j));
    assertTrue(refusal(Dataset.of(summed)).contains("sums of others: s4"));
  }

  @ParameterizedTest
  @CsvSource({"Class, 0, true", "Class, 0.5, false", "y, 0, true", "classic, 0, false"})
  void wholeNumbersUnderTheNameOfAClassAreRefused(String name, double fraction, boolean refused) {
    Matrix table = Fixtures.table(8, 2, (i, j, z) -> j == 0 ? z : i % 2 + fraction);
    assertEquals(
        refused,
        refusal(Dataset.of(table, names("p#"), List.of("a", name)))
            .contains("labelColumn=" + name));
  }

  private static boolean holdsCode(Matrix table) {
    try {
      CodeSearch.require(Dataset.of(table), table, table.moments(Workers.serial()));
      return false;
    } catch (InputException e) {
      return e.getMessage().contains("missingCodes");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "99, 3, true",
    "99, 2, false",
    "9, 5, true",
    "9, 4, true",
    "7, 4, false",
    "-1, 6, true",
    "42, 6, false",
    "-9999, 3, true"
  })
  void aCodeAmongRatingsRepeatsAndStandsApart(double value, int times, boolean code) {
    assertEquals(
        code,
        holdsCode(
            Fixtures.table(100, 4, (i, j, z) -> j == 0 && i < times ? value : 1 + (i + j) % 5)));
  }

  @Test
  void anAgeOf99IsNoCode() {
    assertFalse(
        holdsCode(Fixtures.table(200, 3, (i, j, z) -> j > 0 ? z : i < 6 ? 99 : 18 + i % 78)));
  }

  @Test
  void theTopOfEvenlySpacedValuesIsNoCode() {
    assertFalse(holdsCode(Fixtures.table(99, 1, (i, j, z) -> 4 + 2 * (i % 3))));
    assertTrue(holdsCode(Fixtures.table(99, 1, (i, j, z) -> i % 3 == 2 ? 8 : 5 + i % 3)));
  }

  @ParameterizedTest
  @CsvSource({
    "patient.id, a, 1, true",
    "X, a, 1, true",
    "X, y, 1, false",
    "id, a, 0.5, false",
    "lipid, a, 1, false"
  })
  void distinctWholeNumbersUnderTheNameOfAnIdAreRefused(
      String name, String other, double step, boolean refused) {
    Dataset data =
        Dataset.of(Fixtures.table(30, 2, (i, j, z) -> j == 0 ? i * step : z))
            .withFeatureNames(List.of(name, other));
    assertEquals(refused, refusal(data).contains("hold ids"));
  }
}
