package io.tvs.core.propose.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VariancePriorTest {
  @Test
  void aLargerVarianceNeverPointsLessToSignal() {
    double[] variance = IntStream.range(0, 1000).mapToDouble(j -> 1 + 0.2 * Math.sin(j)).toArray();
    System.arraycopy(new double[] {1.5, 2, 2.5, 30}, 0, variance, 0, 4);
    VariancePrior prior = VariancePrior.of(variance, variance, 100);
    // Eight standard errors of √(2/100) reach to 2.13.
    assertArrayEquals(new int[] {2, 3}, prior.apart());
    assertEquals(1, prior.inflation()[3]);
    assertArrayEquals(new double[] {1.5, 2, 2.5, 30}, Arrays.copyOf(prior.excess(), 4), 0.35);
  }
}
