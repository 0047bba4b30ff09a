package io.tvs.core.assess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Stability;
import io.tvs.core.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResamplingTest {
  @Test
  void fiveDrawsLeaveEverySampleOutOnce() {
    int[] times = new int[23];
    IntStream.range(5, 10)
        .forEach(
            draw -> Arrays.stream(Resampling.rows(23, draw, new Seed(1))).forEach(i -> times[i]++));
    assertTrue(Arrays.stream(times).allMatch(count -> count == 4));
  }

  @Test
  void stabilityIsWhatCountingGives() {
    Stability stability =
        Resampling.compare(
            Fixtures.blocks(3, 3),
            List.of(
                new Resampling.Draw(
                    new int[] {0, 1, 2, 3, 4}, Partition.of(0, 0, 0, 1, 1), new int[] {0, 1}),
                new Resampling.Draw(
                    new int[] {0, 1, 2, 3, 4}, Partition.of(0, 0, 1, 1, 1), new int[] {1})),
            3);
    // The second draw shares 2 of its 4 pairs with the answer's 4, where 1.6 are expected.
    assertEquals((1 + 0.4 / 2.4) / 2, stability.overall(), 1e-12);
    assertEquals(5.0 / 6, stability.clusters().get(0), 1e-12);
    assertEquals(List.of(1.0, 1.0, 0.5, 1.0, 1.0, Double.NaN), stability.samples());
    assertEquals(List.of(0.5, 1.0, 0.0), stability.features());
  }
}
