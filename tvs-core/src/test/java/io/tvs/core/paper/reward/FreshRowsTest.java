package io.tvs.core.paper.reward;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FreshRowsTest {
  /**
   * Returns how often the luckiest of fifty features of noise, and then one true feature, pass in
   * twenty rounds.
   */
  private static int[] passes(RewardTest test) {
    Partition halves = Fixtures.blocks(10_000, 10_000);
    Representation data =
        Fixtures.untransformed(
            Fixtures.table(20_000, 51, (i, j, z) -> z + (j == 50 ? 0.3 * halves.label(i) : 0)));
    RewardTest.Session session = test.open(Fixtures.context(Map.of()));
    int[] passed = new int[51];
    for (int round = 0; round < 20; round++) {
      double[] pValues =
          session.pValues(RewardRequest.of(data, Vectors.range(51), halves, 0.1, new Seed(round)));
      Arrays.setAll(passed, j -> passed[j] + (pValues[j] <= 0.1 ? 1 : 0));
    }
    return new int[] {Arrays.stream(passed, 0, 50).max().orElseThrow(), passed[50]};
  }

  @Test
  void noiseThatPassesByChanceDoesNotPassEveryRound() {
    assertArrayEquals(new int[] {20, 20}, passes(new RobustMmdTest()));
    int[] fresh = passes(new FreshRows(new RobustMmdTest()));
    assertTrue(fresh[0] < 10, "" + fresh[0]);
    assertEquals(20, fresh[1]);
  }
}
