package io.tvs.core.prepare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.spi.TableColumns;
import io.tvs.core.Fixtures;
import io.tvs.core.MixedTable;
import io.tvs.core.embedding.TableValues;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableSurveyTest {
  private static final int ROWS = 400;

  /** The attributes that were found in a table, by the names of their columns. */
  private record Found(List<String> names, TableColumns table) {
    static Found in(MixedTable columns) {
      return new Found(columns.dataset().featureNames(), survey(columns).orElseThrow());
    }

    Optional<TableColumns.Attribute> attribute(String name) {
      return table.attributes().stream()
          .filter(one -> Arrays.stream(one.columns()).anyMatch(j -> names.get(j).equals(name)))
          .findFirst();
    }

    int family(String name) {
      return attribute(name).orElseThrow().family();
    }
  }

  private static Optional<TableColumns> survey(MixedTable table) {
    return TableSurvey.of(
        RetainedSamples.all(Fixtures.scaled(table.dataset(), 2)), Fixtures.context(Map.of()));
  }

  @Test
  void numbersRatingsAndCategoriesAreToldApart() {
    Found found = Found.in(MixedTable.threeClasses(ROWS, 1));
    assertEquals(
        List.of(
            TableColumns.Kind.MEASUREMENT, TableColumns.Kind.RATING, TableColumns.Kind.CATEGORY),
        Stream.of("m0", "r0", "c0=l1")
            .map(name -> found.attribute(name).orElseThrow().kind())
            .toList());
  }

  @Test
  void measurementsAloneAreNoOrdinaryTable() {
    assertEquals(
        Optional.empty(),
        survey(
            new MixedTable(ROWS, 1)
                .number("a", (i, r) -> r.nextGaussian())
                .number("b", (i, r) -> r.nextGaussian())));
  }

  @ParameterizedTest
  @CsvSource({"11, true", "12, false"})
  void aRatingHasAtMostElevenSteps(int steps, boolean rating) {
    assertEquals(
        rating,
        ColumnKinds.hasSteps(IntStream.range(0, ROWS).mapToDouble(i -> i % steps).toArray()));
  }

  @Test
  void aFewValuesBesideManyZerosAreNoSteps() {
    assertFalse(
        ColumnKinds.hasSteps(IntStream.range(0, ROWS).mapToDouble(i -> i < 8 ? i : 0).toArray()));
  }

  @Test
  void oneHotColumnsAreOneCategory() {
    Found found = Found.in(MixedTable.threeClasses(ROWS, 1).withPlaces());
    assertEquals(3, found.attribute("plan1").orElseThrow().columns().length);
  }

  @Test
  void whatAnotherColumnDeterminesIsInItsFamily() {
    Found found =
        Found.in(
            MixedTable.threeClasses(ROWS, 1)
                .withPlaces()
                .number("age", (i, r) -> (double) (i * 37 % 61))
                .category("band", (i, r) -> "b" + i * 37 % 61 / 20));
    assertEquals(found.family("city=c0"), found.family("country=n0"));
    assertEquals(found.family("age"), found.family("band=b0"));
    assertNotEquals(found.family("c0=l0"), found.family("c1=l0"));
  }

  @Test
  void aSumOrAProductOfOtherColumnsIsLeftOut() {
    Matrix parts = Fixtures.table(ROWS, 4, (i, j, x) -> Math.exp(0.5 * x));
    MixedTable table = MixedTable.threeClasses(ROWS, 2);
    IntStream.range(0, 4).forEach(j -> table.number("part" + j, (i, r) -> parts.get(i, j)));
    Found found =
        Found.in(
            table
                .number("sum", (i, r) -> parts.get(i, 0) + parts.get(i, 1))
                .number("product", (i, r) -> parts.get(i, 2) * parts.get(i, 3)));
    assertEquals(
        List.of("sum", "product"),
        found.names().stream().filter(name -> found.attribute(name).isEmpty()).toList());
  }

  @Test
  void aLevelThatSeveralQuestionsShareCountsOnce() {
    MixedTable table = new MixedTable(ROWS, 1);
    Stream.of("net", "backup", "streaming")
        .forEach(name -> table.category(name, (i, r) -> i % 4 == 0 ? "none" : "l" + r.nextInt(2)));
    Found found = Found.in(table);
    assertEquals(
        Set.of("backup=none", "streaming=none"),
        found.table().repeated().stream().map(found.names()::get).collect(Collectors.toSet()));
  }

  @Test
  void onlyColumnsThatDependOnAnotherFamilyAreLinked() {
    Found found = Found.in(MixedTable.threeClasses(ROWS, 1).withPlaces());
    assertTrue(found.table().linked().contains(found.family("r1")));
    assertFalse(found.table().linked().contains(found.family("city=c0")));
    assertTrue(TableValues.suit(found.table()));
  }

  @Test
  void idleCategoriesLeaveTheMeasurementsToTheirOwnModel() {
    MixedTable table = new MixedTable(ROWS, 1).withPlaces();
    IntStream.range(0, 3)
        .forEach(j -> table.number("m" + j, (i, r) -> r.nextGaussian() + 3 * (i % 2)));
    assertFalse(TableValues.suit(Found.in(table).table()));
  }
}
