package io.tvs.model.prepare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreprocessorTest {
  /** The totals are 4, 8 and 24, and the last column is constant. */
  private static final Matrix TABLE =
      Matrix.of(new double[][] {{1, 3, 0, 0}, {2, 1, 5, 0}, {3, 20, 1, 0}});

  private static Preprocessor fit(Preprocessing kind) {
    return Preprocessor.fit(kind, TABLE, TABLE.moments(Workers.serial()), Workers.serial());
  }

  private static double[] apply(Preprocessor learnt, double... row) {
    return learnt
        .apply(Matrix.wrap(1, row.length, row), Workers.serial())
        .gatherRows(new int[] {0}, Workers.serial())
        .values();
  }

  @Test
  void standardValuesCountFromTheMeanAndAConstantColumnIsZero() {
    double[] values = apply(fit(Preprocessing.STANDARDIZE), 4, 8, 2, 9);
    assertArrayEquals(
        new double[] {2 / TABLE.moments(Workers.serial()).standardDeviation(0), 0, 0, 0},
        values,
        1e-12);
  }

  @Test
  void countsAreBroughtToTheMedianTotal() {
    assertArrayEquals(
        new double[] {Math.log(2), Math.log(8), 0, 0},
        apply(fit(Preprocessing.COUNTS), 5, 35, 0, 0),
        1e-12);
    assertEquals(4, fit(Preprocessing.THINNED).total());
  }

  @Test
  void aLogarithmHasTheLeastOfAFewMeansAsItsFloor() {
    assertArrayEquals(
        new double[] {Math.log(4), 0, Math.log1p(0.001), 0},
        apply(fit(Preprocessing.LOG), 6, -1, 0.002, 0),
        1e-12);
    assertArrayEquals(
        new double[] {Math.log(7), 0, Math.log(41), Math.log(1.5)},
        apply(fit(Preprocessing.LOG1P), 6, 0, 40, 0.5),
        1e-12);
  }

  @Test
  void aWordThatEveryDocumentHasWeighsNothing() {
    Preprocessor learnt = fit(Preprocessing.TFIDF);
    assertArrayEquals(new double[] {0, 0, Math.log(1.5) / Math.log(2), 0}, learnt.scale(), 1e-12);
    assertArrayEquals(new double[] {0, 0, 1, 0}, apply(learnt, 3, 3, 7, 2), 1e-12);
  }

  @Test
  void aProfileIsCentredAndOfUnitLengthOverTheColumnsThatVary() {
    double half = Math.sqrt(0.5);
    assertArrayEquals(
        new double[] {-half, 0, half, 0}, apply(fit(Preprocessing.PROFILE), 10, 13, 16, 99), 1e-12);
    assertArrayEquals(new double[4], apply(fit(Preprocessing.PROFILE), 0.1, 0.1, 0.1, 99), 1e-12);
  }

  @Test
  void onlyColumnsWithACofactorGoThroughAsinh() {
    double[] cofactors = {0, 2, 0, 0};
    ColumnMoments moments = TABLE.moments(Workers.serial());
    Preprocessor bent =
        Preprocessor.fit(Preprocessing.ASINH, cofactors, TABLE, moments, Workers.serial());
    assertArrayEquals(
        new double[] {7, -1.5, 0, 0}, apply(bent, 7, -2 * Math.sinh(1.5), 0, 0), 1e-12);
    ColumnMoments mixed =
        Preprocessor.fit(Preprocessing.MIXED, cofactors, TABLE, moments, Workers.serial())
            .apply(TABLE, Workers.serial())
            .moments(Workers.serial());
    assertArrayEquals(new double[4], mixed.mean(), 1e-12);
    assertArrayEquals(new double[] {1, 1, 1, 0}, mixed.variance(), 1e-12);
  }

  @ParameterizedTest
  @EnumSource(Preprocessing.class)
  void sparseAndDenseRowsGiveTheSameValues(Preprocessing kind) {
    SparseMatrix sparse =
        SparseMatrix.wrap(4, new int[] {0, 2}, new int[] {0, 2}, new double[] {3, 40});
    assertArrayEquals(
        apply(fit(kind), 3, 0, 40, 0),
        fit(kind)
            .apply(sparse, Workers.serial())
            .gatherRows(new int[] {0}, Workers.serial())
            .values(),
        1e-12);
  }

  @Test
  void someColumnsHaveTheirShareOfTheTotal() {
    Preprocessor some = fit(Preprocessing.COUNTS).restrictedTo(new int[] {1, 2});
    assertArrayEquals(new double[] {8, 2}, some.mean(), 1e-12);
    assertEquals(8 * 10 / 12.0, some.total(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 10, 400})
  void thinningKeepsABinomialShareOfEachCount(double count) {
    double[] values = new double[20_000];
    Arrays.fill(values, count);
    values[0] = 0;
    Thinning.apply(values, values.length, 0.3);
    assertEquals(0, values[0]);
    ColumnMoments kept =
        Matrix.wrap(values.length - 1, 1, Arrays.copyOfRange(values, 1, values.length))
            .moments(Workers.serial());
    assertEquals(1, kept.mean()[0] / (0.3 * count), 0.05);
    assertEquals(1, kept.variance()[0] / (0.3 * count * (1 - 0.3 * Math.min(1, count))), 0.05);
  }
}
