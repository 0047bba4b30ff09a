package io.tvs.core.prepare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CofactorTest {
  private static double[] quantiles(DoubleUnaryOperator map) {
    return IntStream.range(0, 1000)
        .mapToDouble(
            i ->
                map.applyAsDouble(
                    NormalDistribution.of(0, 1).inverseCumulativeProbability((i + 0.5) / 1000)))
        .toArray();
  }

  @Test
  void theLikelihoodIsThatOfTheBetterOfOneHeapAndTwo() {
    // Cut after the third value, W = 2 + 0.
    assertEquals(
        -Math.log(2 / 4.0) / 2 + 0.75 * Math.log(0.75) + 0.25 * Math.log(0.25),
        Cofactor.likelihood(new double[] {1, 2, 3, 20}),
        1e-12);
    assertEquals(
        -Math.log(2 / 6.0) / 2, Cofactor.likelihood(new double[] {-1, 0, 0, 0, 0, 1}), 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.003, 150})
  void thePlantedCofactorIsFoundWithinAStep(double planted) {
    Cofactor found = Cofactor.of(quantiles(z -> planted * Math.sinh(1 + 1.5 * z)));
    assertEquals(0, Math.log(found.value() / planted), Math.log(2));
    assertTrue(found.isSkewed());
  }

  /** The 99th percentile of a lognormal is exp(2.33σ) medians, which is 4 at σ = 0.6. */
  @ParameterizedTest
  @CsvSource({"0.55, false", "0.75, true"})
  void aLognormalIsSkewedOnceItsTailIsLong(double spread, boolean skewed) {
    Cofactor found = Cofactor.of(quantiles(z -> Math.exp(spread * z)));
    assertEquals(Math.exp(2.31 * spread), found.tail(), 0.1);
    assertEquals(skewed, found.isSkewed());
  }

  @Test
  void aFarClusterAWildValueZerosAndRatingsAreNoSkew() {
    double[] heaps = quantiles(z -> z);
    IntStream.range(0, 100).forEach(i -> heaps[10 * i] += 20);
    assertFalse(Cofactor.of(heaps).isSkewed());
    assertFalse(Cofactor.of(quantiles(z -> z > 3.2 ? 1e9 : 10 + z)).isSkewed());
    assertFalse(Cofactor.of(quantiles(z -> z < 0.5 ? 0 : 10 + z)).isSkewed());
    assertFalse(Cofactor.of(quantiles(z -> Math.pow(5, Math.rint(z)))).isSkewed());
    assertFalse(Cofactor.of(new double[5]).isSkewed());
  }
}
