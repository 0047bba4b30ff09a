package io.tvs.core.paper.select;

import io.tvs.api.Seed;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.SelectorRequest;
import io.tvs.api.spi.SelectorRound;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * Thompson sampling over features (Liu and Ročková 2023). Each has a Beta posterior for its chance
 * of a reward, and is chosen when a draw from it passes τ = log(1/ε) / log((1 + ε)/ε). Features
 * without a head start join the bandit through an {@link Explorer}.
 */
public final class ThompsonSelector implements Selector {
  @Override
  public String id() {
    return "thompson";
  }

  @Override
  public String description() {
    return "Draws features from Beta posteriors of their chance of a reward";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("level", "0.02", "A feature is rewarded when its p-value is at most this"));
  }

  @Override
  public boolean usesEpsilon() {
    return true;
  }

  @Override
  public Session open(SelectorRequest request) {
    return new Posteriors(request, request.context().options(this).fraction("level"));
  }

  static double threshold(double epsilon) {
    return Math.log(1 / epsilon) / Math.log((1 + epsilon) / epsilon);
  }

  private static final class Posteriors implements Session {
    private final SelectorRequest request;
    private final double level;
    private final double threshold;
    private final int[] rewards;
    private final int[] failures;

    /** P(θ > τ) for each feature. Only that event matters, so one uniform draw stands for θ. */
    private final double[] chance;

    private final Map<Long, Double> knownChances = new HashMap<>();
    private final Explorer explorer;

    /** The eligible features and those admitted since, in increasing order. */
    private int[] arms;

    private int[] drawn;
    private int round;

    Posteriors(SelectorRequest request, double level) {
      this.request = request;
      this.level = level;
      threshold = threshold(request.epsilon());
      rewards = new int[request.columns()];
      failures = new int[request.columns()];
      chance = new double[request.columns()];
      Arrays.fill(chance, 1 - threshold);
      explorer = new Explorer(request.others(), level, request.seed().split("explorer"));
      arms = request.eligible();
      drawn = draw();
    }

    @Override
    public int[] next(SelectorRound tests) {
      double[] pValues = tests.pValues(drawn, level);
      for (int s = 0; s < drawn.length; s++) {
        learn(drawn[s], pValues[s] <= level);
      }
      int[] admitted = explorer.admit(tests, arms);
      Arrays.stream(admitted).forEach(j -> learn(j, true));
      arms = IntStream.concat(Arrays.stream(arms), Arrays.stream(admitted)).sorted().toArray();
      drawn = draw();
      return Arrays.stream(drawn).filter(this::isInFavour).toArray();
    }

    private void learn(int feature, boolean rewarded) {
      (rewarded ? rewards : failures)[feature]++;
      int a = 1 + rewards[feature];
      int b = 1 + failures[feature];
      chance[feature] =
          knownChances.computeIfAbsent(
              (long) a << 32 | b, key -> BetaDistribution.of(a, b).survivalProbability(threshold));
    }

    @Override
    public Selection conclude() {
      double[] mean = new double[request.columns()];
      for (int j : arms) {
        mean[j] = (1.0 + rewards[j]) / (2 + rewards[j] + failures[j]);
      }
      // When τ < 1/2 the prior alone would pass, so a feature must also have earned a reward.
      return new Selection(
          Arrays.stream(arms)
              .filter(j -> rewards[j] > 0 && mean[j] > threshold && isInFavour(j))
              .toArray(),
          mean);
    }

    /**
     * A head start is lost by failing more tests than are passed. Otherwise a rejected shortlist
     * would hold the partition where it began. With no head start, the posterior alone decides, as
     * in the paper.
     */
    private boolean isInFavour(int feature) {
      return request.others().length == 0 || rewards[feature] >= failures[feature];
    }

    private int[] draw() {
      Seed seed = request.seed().split(round++);
      int[] chosen = new int[arms.length];
      int count = 0;
      for (int j : arms) {
        if (seed.uniform(j) < chance[j]) {
          chosen[count++] = j;
        }
      }
      return Arrays.copyOf(chosen, count);
    }
  }
}
