package io.tvs.core.paper.select;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import java.util.List;
import java.util.stream.IntStream;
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

  @Test
  void ratesShrinkWithTheShareOfFeaturesThatLookNull() {
    // One of four values is below the expected median of 3, so half are taken as null. The cuts at
    // 4 and 6.5 call three features and one, against one shuffled value and none; 5 opens no
    // wider gap than 4 did.
    List<double[]> nulls = List.of(new double[] {1, 2, 3, 4}, new double[] {1, 2, 3, 4});
    assertArrayEquals(
        new double[] {1, 1 / 6.0, 1 / 6.0, 0},
        Sam.rates(new double[] {1, 4, 5, 6.5}, nulls),
        1e-12);
  }

  @Test
  void callsShiftedFeaturesInAnyUnitsButNotOneOfTinyVariance() {
    Partition halves = Fixtures.blocks(15, 15);
    Matrix data = Fixtures.cloud(30, 101, 1);
    for (int i = 0; i < 30; i++) {
      data.add(i, 1, 3 * halves.label(i));
      data.set(i, 2, 1000 * (data.get(i, 2) + 3 * halves.label(i)));
      data.set(i, 3, 0.001 * (data.get(i, 3) + 3 * halves.label(i)));
    }
    double[] rates =
        Sam.rates(
            Fixtures.untransformed(data),
            IntStream.range(1, 101).toArray(),
            halves,
            new Seed(1),
            Workers.serial());
    assertArrayEquals(new double[] {0, 0}, new double[] {rates[0], rates[1]}, 0.01);
    assertTrue(rates[2] > 0.5);
  }
}
