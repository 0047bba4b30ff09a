package io.tvs.core.paper.select;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Partition;
import io.tvs.api.ProgressListener;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.SelectorRequest;
import io.tvs.api.spi.SelectorRound;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ThompsonSelectorTest {
  private static Selector.Session open(int features, double epsilon) {
    Context context =
        Context.of(
            Plugins.discover(Selector.class.getClassLoader()),
            Map.of(),
            Workers.serial(),
            ProgressListener.NONE);
    return new ThompsonSelector()
        .open(
            new SelectorRequest(
                features, Vectors.range(features), epsilon, new Seed(1), context, new int[0]));
  }

  @Test
  void theThresholdIsAHalfAtTheGoldenRatio() {
    assertEquals(0.5, ThompsonSelector.threshold((Math.sqrt(5) - 1) / 2), 1e-12);
    assertEquals(Math.log(2) / Math.log(3), ThompsonSelector.threshold(0.5), 1e-12);
  }

  @Test
  void posteriorMeansMatchHandWorkedValues() {
    // At ε = 0.999, τ is 0.0014, so all three features are drawn in every round.
    Selector.Session session = open(3, 0.999);
    for (double[] round : new double[][] {{0, 0, 1}, {0, 1, 1}, {0, 0, 1}}) {
      session.next(new Fixed(j -> round[j], new ArrayList<>()));
    }
    // Beta(4, 1), Beta(3, 2) and Beta(1, 4).
    assertArrayEquals(new double[] {0.8, 0.6, 0.2}, session.conclude().posterior(), 1e-12);
    assertArrayEquals(new int[] {0, 1}, session.conclude().features());
  }

  @Test
  void testsThePreviousDrawAndRedrawsByThePosterior() {
    int features = 40_000;
    Selector.Session session = open(features, (Math.sqrt(5) - 1) / 2);
    Fixed rewardsAll = new Fixed(j -> 0, new ArrayList<>());
    int[] first = session.next(rewardsAll);
    session.next(rewardsAll);
    assertArrayEquals(first, rewardsAll.asked().get(1));
    assertEquals(0.5, rewardsAll.asked().get(0).length / (double) features, 0.01);
    // Half are Beta(2, 1), which passes 1/2 with chance 3/4; the rest are still uniform.
    assertEquals(0.625, first.length / (double) features, 0.01);
  }

  @Test
  void benjaminiHochbergMatchesAHandWorkedCase() {
    assertArrayEquals(
        new double[] {0.04, 0.16 / 3, 0.16 / 3, 0.5},
        GreedySelector.benjaminiHochberg(new double[] {0.01, 0.04, 0.03, 0.5}),
        1e-12);
  }

  private record Fixed(IntToDoubleFunction pValue, List<int[]> asked) implements SelectorRound {
    @Override
    public double[] pValues(int[] features, double level) {
      asked.add(features);
      return Arrays.stream(features).mapToDouble(pValue).toArray();
    }

    @Override
    public Representation data() {
      throw new AssertionError("Thompson sampling reads only p-values");
    }

    @Override
    public Partition partition() {
      throw new AssertionError("Thompson sampling reads only p-values");
    }
  }
}
