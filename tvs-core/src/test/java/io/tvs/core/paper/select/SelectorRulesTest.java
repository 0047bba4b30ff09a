package io.tvs.core.paper.select;

import static io.tvs.core.Fixtures.blocks;
import static io.tvs.core.Fixtures.context;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.SelectorRequest;
import io.tvs.api.spi.SelectorRound;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectorRulesTest {
  /** At this ε, Thompson sampling's threshold is a half. */
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private static Selector.Session open(
      Selector selector, int features, Map<String, String> settings) {
    // The first column is never eligible.
    return selector.open(
        new SelectorRequest(
            features + 1,
            IntStream.rangeClosed(1, features).toArray(),
            GOLDEN,
            new Seed(1),
            context(settings),
            new int[0]));
  }

  @Test
  void aFailureMakesThompsonSamplingDrawAFeatureLessOften() {
    // Half were tested and are Beta(1, 2), which passes 1/2 with chance 1/4; the rest are uniform.
    assertEquals(
        0.375,
        open(new ThompsonSelector(), 40_000, Map.of()).next(new Round(j -> 1)).length / 40_000.0,
        0.01);
  }

  @Test
  void rewardsAndFailuresOfOneRoundAreKeptApart() {
    int[] drawn = open(new ThompsonSelector(), 40_000, Map.of()).next(new Round(j -> j % 2));
    assertEquals(0.625, Arrays.stream(drawn).filter(j -> j % 2 == 0).count() / 20_000.0, 0.015);
    assertEquals(0.375, Arrays.stream(drawn).filter(j -> j % 2 == 1).count() / 20_000.0, 0.015);
  }

  @ParameterizedTest
  @CsvSource({"0.02, true", "0.0201, false"})
  void aPValueAtTheLevelIsRewarded(double pValue, boolean rewarded) {
    Selector.Session session = open(new ThompsonSelector(), 100, Map.of());
    session.next(new Round(j -> pValue));
    assertEquals(rewarded, session.conclude().features().length > 0);
  }

  @Test
  void aFeatureThatFailsMoreOftenThanItPassesIsNotSelected() {
    Selector.Session session = open(new ThompsonSelector(), 1000, Map.of());
    session.next(new Round(j -> 0));
    for (int round = 0; round < 5; round++) {
      session.next(new Round(j -> 1));
    }
    Selection selection = session.conclude();
    // One reward and two failures leave a mean of 2/5; one reward alone leaves 2/3.
    assertTrue(Arrays.stream(selection.posterior()).anyMatch(mean -> mean == 0.4));
    assertTrue(Arrays.stream(selection.features()).allMatch(j -> selection.posterior()[j] >= 0.5));
  }

  @ParameterizedTest
  @CsvSource({"0.125, 2", "0.126, 1"})
  void greedyKeepsWhatPassesBenjaminiHochberg(double second, int kept) {
    Selector.Session session = open(new GreedySelector(), 4, Map.of("greedy.fdr", "0.25"));
    Round round = new Round(j -> new double[] {0, 0.01, second, 0.9, 0.6}[j]);
    assertArrayEquals(IntStream.rangeClosed(1, kept).toArray(), session.next(round));
    assertArrayEquals(
        new double[] {0, 0.96, 1 - 2 * second, 0.1, 0.2}, session.conclude().posterior(), 1e-12);
    assertEquals(List.of(0.25 / 4), round.levels());
  }

  @ParameterizedTest
  @CsvSource({
    "auto, identity, , false",
    "auto, precision, , false",
    "auto, factor, , true",
    "auto, factor, robust-mmd, false",
    "bh, factor, , false",
    "sam, identity, , true"
  })
  void samStandsInForTheRewardTestWhenTheCovarianceIsEstimated(
      String rule, String transform, String reward, boolean sam) {
    Map<String, String> settings =
        new HashMap<>(Map.of("greedy.rule", rule, "transform", transform));
    if (reward != null) {
      settings.put(Plugins.kindName(RewardTest.class), reward);
    }
    Round round = new Round(j -> 0);
    open(new GreedySelector(), 4, settings).next(round);
    assertEquals(sam, round.levels().isEmpty());
  }

  @Test
  void theUniversalRuleKeepsADifferenceAboveRootTwoLogP() {
    // With two samples a side the statistic is the difference of means, and √(2 log 4) is 1.665.
    Map<String, String> settings = Map.of("greedy.rule", "universal");
    Selector.Session session = open(new GreedySelector(), 4, settings);
    assertArrayEquals(new int[] {2, 3}, session.next(new Round(j -> 1)));
    assertEquals(Selection.of(new int[] {2, 3}, 5), session.conclude());
    assertEquals("sdp", new GreedySelector().pilot(context(settings)));
    assertEquals("spectral", new GreedySelector().pilot(context(Map.of())));
  }

  @ParameterizedTest
  @CsvSource({"0.01, 0.01, 1", "0.01, 0.011, 0", "0.5, 0.02, 1", "0.5, 0.021, 0"})
  void aNewcomerMustPassTheLevelAndMatchTheBestFeatureInPlay(
      double best, double newcomer, int admitted) {
    Round round = new Round(j -> new double[] {0.9, best, newcomer, 0.9}[j]);
    assertEquals(
        admitted,
        new Explorer(new int[] {2, 3}, 0.02, new Seed(1)).admit(round, new int[] {0, 1}).length);
    assertEquals(List.of(0.02 / 300), round.levels());
  }

  @Test
  void everyOtherFeatureIsTriedInTurn() {
    Explorer explorer = new Explorer(Vectors.range(600), 0.02, new Seed(1));
    assertArrayEquals(
        Vectors.range(600),
        IntStream.range(0, 2)
            .flatMap(round -> Arrays.stream(explorer.admit(new Round(j -> 0), new int[0])))
            .sorted()
            .toArray());
  }

  private record Round(IntToDoubleFunction pValue, List<Double> levels) implements SelectorRound {
    Round(IntToDoubleFunction pValue) {
      this(pValue, new ArrayList<>());
    }

    @Override
    public double[] pValues(int[] features, double level) {
      levels.add(level);
      return Arrays.stream(features).mapToDouble(pValue).toArray();
    }

    @Override
    public Representation data() {
      double[] shifts = {9, 1.66, 1.67, -1.67, 0.1};
      return Fixtures.untransformed(Matrix.of(new double[5], new double[5], shifts, shifts));
    }

    @Override
    public Partition partition() {
      return blocks(2, 2);
    }
  }
}
