package io.tvs.core.assess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FalseGapsTest {
  private static final LinearAlgebra.Kernels KERNELS = Fixtures.context(Map.of()).kernels();

  private static boolean joined(CellView.Cell cell) {
    return Continuum.joins(
        Fixtures.table(400, 8, cell),
        Vectors.range(200),
        IntStream.range(200, 400).toArray(),
        KERNELS);
  }

  private static double horseshoe(double angle, int column) {
    return column == 0 ? 12 * Math.cos(angle) : column == 1 ? 12 * Math.sin(angle) : 0;
  }

  @Test
  void theHalvesOfACurveAreOnePathUnlessItIsBroken() {
    assertTrue(joined((i, j, x) -> x + horseshoe(i / 80.0, j)));
    assertFalse(joined((i, j, x) -> x + horseshoe(i / 80.0 + (i < 200 ? 0 : 0.5), j)));
  }

  @Test
  void cloudsThatTouchAndRodsSideBySideAreNoPath() {
    assertFalse(joined((i, j, x) -> x + (j == 0 && i < 200 ? 4.5 : 0)));
    assertFalse(joined((i, j, x) -> j == 0 ? 12 * x : x + (j == 1 && i < 200 ? 3 : 0)));
  }

  @Test
  void aCurveIsNotDistinctAndItsOrderIsGiven() {
    Clustering result =
        Fixtures.builder()
            .build()
            .fit(
                Dataset.of(
                    Fixtures.table(900, 8, (i, j, x) -> x + horseshoe(i / 150.0, j % 2) / 2)));
    assertFalse(result.distinct());
    assertTrue(
        result.warnings().stream()
            .anyMatch(text -> text.contains("continuum") && text.contains("order 1-2.")),
        result.warnings().toString());
  }

  @Test
  void aStepIsTheDistanceFromTheCommonestValueToTheNext() {
    assertEquals(0.7, DiscreteFeatures.step(new double[] {0, 0, 0, 0.7, 1.1, 1.5}), 1e-12);
    assertEquals(1, DiscreteFeatures.step(new double[] {1, 1, 1, 2, 2, 8, 9, 9}), 1e-12);
    assertEquals(0, DiscreteFeatures.step(Fixtures.cloud(100, 1, 1).values()));
  }

  @ParameterizedTest
  @CsvSource({"2,false", "12,true"})
  void binaryFeaturesLeaveAGapOnlyIfMoreThanAFewAgree(int agreeing, boolean distinct) {
    Matrix data =
        Fixtures.table(300, 20, (i, j, x) -> j < agreeing ? 3 * ((i + (x > 1.3 ? 1 : 0)) % 2) : x);
    assertEquals(distinct, Fixtures.builder().build().fit(Dataset.of(data)).distinct());
  }
}
