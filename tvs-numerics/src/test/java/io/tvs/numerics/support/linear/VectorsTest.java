package io.tvs.numerics.support.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VectorsTest {
  @Test
  void descendingIsAStableSort() {
    SplittableRandom random = new SplittableRandom(1);
    double[] special = {
      0, -0.0, 1, -1, Double.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
    };
    for (int n = 0; n < 300; n += 7) {
      double[] values =
          IntStream.range(0, n)
              .mapToDouble(
                  i ->
                      random.nextBoolean()
                          ? special[random.nextInt(special.length)]
                          : Math.scalb(random.nextGaussian(), random.nextInt(-50, 50)))
              .toArray();
      assertArrayEquals(
          IntStream.range(0, n)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> 0.0 - values[i]))
              .mapToInt(i -> i)
              .toArray(),
          Vectors.descending(values));
    }
  }

  @Test
  void shortAndLongArraysSortAsTheJdkSortsThem() {
    for (int length : new int[] {1, 999, 1000, 4001}) {
      double[] values =
          new SplittableRandom(length).ints(length, -300, 300).mapToDouble(i -> i / 7.0).toArray();
      double[] expected = Arrays.stream(values).sorted().toArray();
      assertArrayEquals(expected, Vectors.sorted(values));
      assertEquals(expected[length / 2], Vectors.median(values));
    }
  }

  @Test
  void theLargestComeInOrderOfIndexAndTiesGoToTheFirst() {
    assertArrayEquals(new int[] {0, 1, 4}, Vectors.largest(new double[] {2, 5, -1, 2, 9}, 3));
    assertArrayEquals(new int[] {0, 1}, Vectors.largest(new double[] {1, 2}, 3));
  }
}
