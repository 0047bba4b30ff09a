package io.tvs.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.internal.JavaLinearAlgebra;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScoresTest {
  @Test
  void adjustedRandMatchesHandWorkedValues() {
    assertEquals(
        4 / 7.0, Scores.adjustedRand(Partition.of(0, 0, 1, 1), Partition.of(0, 0, 1, 2)), 1e-12);
    assertEquals(
        -0.5, Scores.adjustedRand(Partition.of(0, 0, 1, 1), Partition.of(0, 1, 0, 1)), 1e-12);
    assertEquals(1, Scores.adjustedRand(Partition.of(0, 1, 2), Partition.of(5, 4, 3)));
  }

  @Test
  void accuracyMatchesBruteForceMatching() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 100; trial++) {
      int[] a = random.ints(25, 0, 4).toArray();
      int[] b = random.ints(25, 0, 2 + trial % 3).toArray();
      long best =
          IntStream.range(0, 256)
              .mapToObj(code -> new int[] {code & 3, (code >> 2) & 3, (code >> 4) & 3, code >> 6})
              .filter(map -> Arrays.stream(map).distinct().count() == 4)
              .mapToLong(map -> IntStream.range(0, 25).filter(i -> map[a[i]] == b[i]).count())
              .max()
              .orElseThrow();
      assertEquals(best / 25.0, Scores.accuracy(Partition.of(a), Partition.of(b)));
    }
  }

  @Test
  void silhouetteMatchesAHandWorkedCase() {
    // Widths are 1 − 2/10, 1 − 2/8, and 0 for the lone point.
    assertEquals(
        (0.8 + 0.75) / 3,
        Scores.silhouette(
            Matrix.wrap(3, 1, new double[] {0, 2, 10}),
            Partition.of(0, 0, 1),
            new JavaLinearAlgebra().open(),
            new Seed(1)),
        1e-9);
  }
}
