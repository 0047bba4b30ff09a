package io.tvs.core.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValleyTest {
  @Test
  void anEmptyMiddleHasTheChanceOfAllHeads() {
    assertEquals(10 * Math.log(2), Valley.surprise(10, 0, 0.5), 1e-12);
    assertEquals(0, Valley.surprise(10, 10, 0.5));
  }

  @Test
  void anEvenSpreadHasNoValleyAndTwoHeapsDo() {
    double[] low = IntStream.range(0, 100).asDoubleStream().toArray();
    assertTrue(Valley.evidence(low, IntStream.range(100, 200).asDoubleStream().toArray()) < 0.1);
    assertTrue(Valley.evidence(low, IntStream.range(200, 300).asDoubleStream().toArray()) > 20);
  }
}
