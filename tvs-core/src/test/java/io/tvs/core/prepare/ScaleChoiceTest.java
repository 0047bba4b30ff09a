package io.tvs.core.prepare;

import static io.tvs.core.Fixtures.cells;
import static io.tvs.core.Fixtures.context;
import static io.tvs.core.Fixtures.scaled;
import static io.tvs.core.Fixtures.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScaleChoiceTest {
  private static final int TOO_MANY_FOR_RATINGS = 1001;

  private static Preprocessing chosen(Matrix data) {
    return ScaleChoice.choose(Dataset.of(data), data.moments(Workers.serial()), context(Map.of()))
        .kind();
  }

  private static Matrix shares(Matrix counts, double total) {
    return table(
        counts.rows(),
        counts.columns(),
        (i, j, z) -> total * counts.get(i, j) / Vectors.sum(counts.row(i)));
  }

  /** Two types of sample at very unequal depths, with zeros and ones among their counts. */
  private static Matrix counts(int features) {
    return table(
        120,
        features,
        (i, j, z) ->
            j < 4
                ? 1
                : j < 8 && z < 1.5
                    ? 0
                    : 1
                        + Math.ceil(
                            Math.exp(j % 5 + i / 40.0 + 0.3 * z + (i % 2 == j % 2 ? 1 : 0))));
  }

  /** Every column has the same values, but for some that are {@code spread} times as wide. */
  @ParameterizedTest
  @CsvSource({
    "49, 1, 3.9, NONE",
    "49, 1, 4.1, STANDARDIZE",
    "50, 1, 9.9, NONE",
    "50, 1, 10.1, STANDARDIZE",
    "50, 25, 9.9, NONE",
    "50, 25, 10.1, STANDARDIZE"
  })
  void spreadsThatDifferWidelyAreInOtherUnits(
      int features, int wider, double spread, Preprocessing expected) {
    assertEquals(
        expected,
        chosen(
            table(
                30,
                features,
                (i, j, z) -> ((i + j * j * j) % 30 - 14.5) * (j < wider ? spread : 1))));
  }

  /**
   * Each column is mostly {@code usual}; a tenth of the rows are {@code large}, and some are zero.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 4, 6, NONE",
    "1, 5, 6, COUNTS",
    "1, 5, 4, LOG",
    "0.5, 8, 6, NONE",
    "0.5, 9, 6, COUNTS",
    "0.5, 9, 4, LOG"
  })
  void aLongTailIsLoggedAndOneOfFractionsMustBeLonger(
      double usual, double large, int zeros, Preprocessing expected) {
    assertEquals(
        expected,
        chosen(
            table(
                100,
                TOO_MANY_FOR_RATINGS,
                (i, j, z) -> i < zeros ? 0 : i >= 90 ? large : i == 50 ? 2 * usual : usual)));
  }

  @ParameterizedTest
  @CsvSource({"-1, LOG", "-6, NONE"})
  void aTailBelowZeroRulesTheLogarithmOut(double negative, Preprocessing expected) {
    assertEquals(
        expected,
        chosen(
            table(
                100,
                TOO_MANY_FOR_RATINGS,
                (i, j, z) -> i < 2 ? negative : i < 10 ? 0 : i >= 90 ? 20 : 1)));
  }

  @ParameterizedTest
  @CsvSource({"49, STANDARDIZE", "51, NONE"})
  void amongMostlyZerosASmallSpreadIsARareFeature(int zeros, Preprocessing expected) {
    assertEquals(
        expected,
        chosen(
            table(
                100,
                TOO_MANY_FOR_RATINGS,
                (i, j, z) -> i < zeros ? 0 : j < 20 ? 0.01 : j < 200 ? 0.02 : 1)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1, 1e4})
  void aModerateTailIsLoggedInAnyUnitIfSpreadsFollowMeansOrColumnsAreSkewed(double unit) {
    IntToDoubleFunction level = j -> j < 50 ? 1 : 6.1;
    assertEquals(
        Preprocessing.LOG,
        chosen(
            table(100, 60, (i, j, z) -> unit * 1.1e-3 * level.applyAsDouble(j) * (1 + 0.1 * z))));
    assertEquals(
        Preprocessing.NONE,
        chosen(table(100, 60, (i, j, z) -> unit * 1.1e-3 * (level.applyAsDouble(j) + 0.1 * z))));
    assertEquals(
        Preprocessing.COUNTS,
        chosen(table(400, 60, (i, j, z) -> i % 5 == 0 ? 0 : unit * 1.1e-3 * Math.exp(z))));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 60})
  void countsFractionsAndPercentagesGiveOneScale(int features) {
    Matrix counts = counts(features);
    assertEquals(Preprocessing.COUNTS, chosen(counts));
    assertEquals(Preprocessing.COUNTS, chosen(shares(counts, 1)));
    assertEquals(Preprocessing.COUNTS, chosen(shares(counts, 100)));
  }

  @Test
  void sharesGetTheValuesOfTheCountsBehindThem() {
    Matrix counts = counts(20);
    double[] expected = cells(scaled(Dataset.of(counts), 2).values());
    assertArrayEquals(expected, cells(scaled(Dataset.of(shares(counts, 1)), 2).values()), 1e-9);
    assertArrayEquals(expected, cells(scaled(Dataset.of(shares(counts, 100)), 2).values()), 1e-9);
  }

  @Test
  void totalsThatPartTheClustersAreKept() {
    assertNotEquals(
        Preprocessing.COUNTS,
        chosen(table(120, 10, (i, j, z) -> Math.round((i % 3 == 0 ? 200 : 20) * (1 + 0.1 * z)))));
  }

  @Test
  void unrelatedQuantitiesHaveNoDepth() {
    assertTrue(
        DepthTest.haveCommonDepth(table(100, 5, (i, j, z) -> Math.exp(5 + i % 2 + 0.8 * z))));
    assertFalse(
        DepthTest.haveCommonDepth(
            table(100, 5, (i, j, z) -> Math.exp(5 + 0.3 * (i % 2) + 0.8 * z))));
  }

  @ParameterizedTest
  @CsvSource({"0.25, false", "0.35, true"})
  void sizesThatVaryLittleAreNoCounts(double variation, boolean counts) {
    Matrix data =
        table(20, 5, (i, j, z) -> (j + 1) * 100 * (1 + (i % 2 == 0 ? variation : -variation)));
    Workers workers = Workers.serial();
    assertEquals(
        counts,
        DepthTest.mayBeCounts(
            new ColumnShapes(Dataset.of(data), data, data.moments(workers), workers), workers));
  }

  @Test
  void skewedChannelsTakeAsinhIfTheyPassThroughZeroAndAreOtherwiseStandardisedToo() {
    Matrix raw = table(300, 6, (i, j, z) -> i % 3 == j % 3 ? 3000 * Math.exp(0.8 * z) : 100 * z);
    assertEquals(Preprocessing.ASINH, chosen(raw));
    assertEquals(Preprocessing.MIXED, chosen(table(300, 6, (i, j, z) -> Math.abs(raw.get(i, j)))));
  }

  @Test
  void besideCategoriesOnlyTheSkewedColumnIsBentAndALevelIsAStepOfOne() {
    Matrix data =
        table(200, 4, (i, j, z) -> j == 0 ? Math.exp(1.5 * z) : j == 1 ? 40 + 9 * z : (i + j) % 2);
    ScaledData scaled =
        scaled(
            Dataset.of(data)
                .withFeatureNames(List.of("spend", "age", "g=a", "g=b"))
                .withCategories(Map.of("g", List.of("a", "b"))),
            2);
    assertTrue(scaled.scale().reason().startsWith("1 of the 2 columns of numbers is skewed"));
    assertArrayEquals(
        new double[] {1, 0, 0, 0},
        Arrays.stream(scaled.preprocessor().cofactor()).map(Math::signum).toArray());
    assertArrayEquals(new double[] {1, 1, 0.25, 0.25}, scaled.moments().variance(), 1e-9);
    assertArrayEquals(new double[4], scaled.moments().mean(), 1e-9);
  }

  @Test
  void asinhFollowsItsFormulaAndACofactorOfZeroSparesAColumn() {
    Matrix data =
        Matrix.of(new double[] {-2 * Math.sinh(3), 7}, new double[] {2 * Math.sinh(1e-3), 9});
    Workers workers = Workers.serial();
    assertArrayEquals(
        new double[] {-3, 7, 1e-3, 9},
        cells(
            Preprocessor.fit(
                    Preprocessing.ASINH, new double[] {2, 0}, data, data.moments(workers), workers)
                .apply(data, workers)),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({"'2,2,6,0', 5", "'2,3,5,0', 10", "'0.2,0.3,0.5,0', 5"})
  void oneCountIsATiedLeastValueOrElseOneOrElseALowPercentile(String row, double depth) {
    Matrix data =
        Matrix.of(Stream.of(row.split(",", -1)).mapToDouble(Double::parseDouble).toArray());
    assertEquals(
        depth,
        Preprocessor.fit(
                Preprocessing.COUNTS, data, data.moments(Workers.serial()), Workers.serial())
            .total(),
        1e-12);
  }
}
