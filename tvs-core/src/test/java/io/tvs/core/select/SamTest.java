package io.tvs.core.select;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class SamTest {
  @Test
  void givesHandWorkedRates() {
    // Expected order statistics 1, 2, 3, 5. Two of four values lie below 3, so all are taken
    // as null. The cut at 4.5 calls two features, and the median shuffle has one value as
    // large; at 9 it has none.
    List<double[]> nulls =
        List.of(new double[] {1, 2, 3, 4}, new double[] {1, 2, 3, 5}, new double[] {1, 2, 3, 6});
    assertArrayEquals(
        new double[] {0, 1, 0.5, 1}, Sam.rates(new double[] {9, 0.5, 4.5, 1.5}, nulls), 1e-12);
  }
}
