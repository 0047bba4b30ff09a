package io.tvs.core.paper.reward;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Simulation;
import io.tvs.tests.Fixtures;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The guarantee of the robust MMD test: its level holds when r samples are changed at will. */
class RobustnessTest {
  private static final int FEATURES = 3000;
  private static final double LEVEL = 0.05;

  private static double rewardedShare(int[] sizes, int corrupted, int allowed) {
    Simulation.Draw draw = Simulation.of(FEATURES, 0, sizes).draw(new Seed(4));
    Partition truth = draw.truth();
    Matrix data = draw.matrix();
    Representation clean = Fixtures.untransformed(data);
    // The worst case: the lowest values of the smallest cluster become the highest possible.
    int[] smallest =
        truth.members(
            IntStream.range(0, sizes.length)
                .boxed()
                .min(Comparator.comparing(truth::size))
                .orElseThrow());
    for (int j = 0; j < FEATURES; j++) {
      int column = j;
      for (int m :
          Vectors.largest(
              Arrays.stream(smallest).mapToDouble(i -> -data.get(i, column)).toArray(),
              corrupted)) {
        data.set(smallest[m], j, 1e6);
      }
    }
    Context context = Fixtures.context(Map.of("robust-mmd.corrupted", Integer.toString(allowed)));
    RewardTest.Session test = context.plugins().get(RewardTest.class, "robust-mmd").open(context);
    return Arrays.stream(
                test.pValues(
                    RewardRequest.of(clean, Vectors.range(FEATURES), truth, LEVEL, new Seed(1))))
            .filter(p -> p <= LEVEL)
            .count()
        / (double) FEATURES;
  }

  @Test
  void withNoMarginTheLevelIsMetNotJustBounded() {
    assertEquals(LEVEL, rewardedShare(new int[] {30, 30}, 0, 0), 0.02);
  }

  @Test
  void theMarginKeepsTheLevelThatCorruptionWouldBreak() {
    for (int[] sizes : new int[][] {{30, 30}, {60, 20}, {40, 30, 20}}) {
      assertTrue(rewardedShare(sizes, 3, 0) > 3 * LEVEL);
      assertTrue(rewardedShare(sizes, 3, 3) <= LEVEL);
    }
  }
}
