package io.tvs.numerics.support.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.KMeans;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BreathingTest {
  @Test
  void findsAGridThatSinglePointMovesMiss() {
    SplittableRandom random = new SplittableRandom(1);
    Matrix points = Matrix.zeros(640, 2);
    Arrays.setAll(
        points.values(),
        e -> 7 * (e % 2 == 0 ? e / 2 % 8 : e / 16 % 8) + random.nextGaussian() / 2);
    Partition grid = Partition.of(IntStream.range(0, 640).map(i -> i % 64).toArray());
    assertNotEquals(grid, KMeans.fit(points, 64, 3, new Seed(1)));
    assertEquals(grid, new Breathing(points, 64).search(List.of(), new Seed(1)));
  }

  @Test
  void aHeavyPointCountsAsManyRows() {
    Matrix points = Matrix.wrap(3, 1, new double[] {0, 1, 4});
    assertEquals(Partition.of(0, 0, 1), new Breathing(points, 2).search(List.of(), new Seed(1)));
    // Joining the heavy two would cost 50, and joining the last two costs under 9.
    assertEquals(
        Partition.of(0, 1, 1),
        new Breathing(points, new double[] {100, 100, 1}, 2).search(List.of(), new Seed(1)));
  }
}
