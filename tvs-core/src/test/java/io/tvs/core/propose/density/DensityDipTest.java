package io.tvs.core.propose.density;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DensityDipTest {
  @Test
  void anEmptyMiddleHasTheChanceOfAllHeads() {
    assertEquals(10 * Math.log(2), DensityDip.surprise(10, 0, 0.5), 1e-12);
    assertEquals(0, DensityDip.surprise(10, 10, 0.5));
  }

  @Test
  void anEvenSpreadHasNoValleyAndTwoHeapsDo() {
    double[] low = IntStream.range(0, 100).asDoubleStream().toArray();
    assertTrue(
        DensityDip.evidence(low, IntStream.range(100, 200).asDoubleStream().toArray()) < 0.1);
    assertTrue(DensityDip.evidence(low, IntStream.range(200, 300).asDoubleStream().toArray()) > 20);
  }

  private static double[] gaussian(double mean, double spread) {
    return IntStream.range(0, 60)
        .mapToDouble(
            i ->
                NormalDistribution.of(mean, spread)
                    .inverseCumulativeProbability((37 * i % 60 + 0.5) / 60))
        .toArray();
  }

  @Test
  void theBoundIsTheCountTimesTheDivergence() {
    assertEquals(
        6 * Math.log(0.75 / 0.25) + 2 * Math.log(0.25 / 0.75),
        DensityDip.surprise(6, 2, 0.25),
        1e-12);
    assertEquals(0, DensityDip.surprise(1, 7, 0.25));
  }

  @Test
  void theSmallerOfTwoHeapsDecides() {
    // A heap's window is a tenth of the distance wide, and the middle's eight tenths.
    double[] large = {5, 5, 5, 5, 5, 5, 5};
    assertEquals(3 * Math.log(9), DensityDip.evidence(large, new double[] {7, 7, 7}), 1e-12);
    assertEquals(3 * Math.log(9), DensityDip.evidence(large, new double[] {2, 2, 2}), 1e-12);
    assertEquals(0, DensityDip.evidence(large, new double[] {5, 5, 5}));
  }

  /** The values are from SciPy, by counting the points in every window. */
  @ParameterizedTest
  @CsvSource({"1, 1, 12.061378", "0.3, 1.5, 9.466708", "1.5, 0.3, 9.498493"})
  void twoGaussiansGiveTheValueOfADirectCount(double first, double second, double expected) {
    assertEquals(expected, DensityDip.evidence(gaussian(3, first), gaussian(8, second)), 1e-6);
    assertEquals(expected, DensityDip.evidence(gaussian(8, second), gaussian(3, first)), 1e-6);
  }
}
