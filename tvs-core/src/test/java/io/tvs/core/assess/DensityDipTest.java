package io.tvs.core.assess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
}
