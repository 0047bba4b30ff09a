package io.tvs.core.auto;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Round;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.SelectorRequest;
import io.tvs.core.loop.Tests;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Rounds of the selector and the reward test on a shortlist, until the selection settles. The
 * search has already found the partition, so between rounds single-point moves stand in for the
 * SDP.
 *
 * @param kept the features that the selector settled on
 */
record Rounds(int[] kept, Partition partition, List<Round> trace) {
  /** By then Thompson sampling has tried a given feature with a chance above 0.9999. */
  private static final int LEAST_ROUNDS = 8;

  private static final int PATIENCE = 3;

  static Rounds run(
      MethodRequest request,
      Representation data,
      int[] eligible,
      Partition start,
      Function<int[], Matrix> factor,
      Options options) {
    Context context = request.context();
    Seed seed = request.seed().split("rounds");
    double epsilon = options.fraction("epsilon");
    int rounds = options.integer("rounds", 0);
    RewardTest reward = context.choose(RewardTest.class, "robust-mmd");
    RewardTest.Session tests = reward.open(context);
    Selector.Session selector =
        context
            .choose(Selector.class, "thompson")
            .open(new SelectorRequest(request.data().columns(), eligible, epsilon, seed, context));
    List<Round> trace = new ArrayList<>();
    int[] kept = eligible;
    Partition partition = start;
    double explained = 0;
    int unchanged = 0;
    for (int t = 1; t <= rounds && (t <= LEAST_ROUNDS || unchanged < PATIENCE); t++) {
      context.workers().checkCancelled();
      context.progress("rounds", t, rounds);
      selector.next(new Tests(reward.id(), tests, data, partition, seed.split(t)));
      int[] next = selector.conclude().features();
      boolean changed = t == 1 || !Arrays.equals(next, kept);
      unchanged = changed ? 0 : unchanged + 1;
      kept = next;
      Partition previous = partition;
      if (changed && kept.length > 0) {
        Matrix points = factor.apply(kept);
        // Early on, the features not yet tried would be missed, and the partition would suffer.
        partition = t > LEAST_ROUNDS ? KMeans.improve(points, partition) : partition;
        explained =
            Points.betweenSquares(points, partition)
                / Math.max(Double.MIN_NORMAL, Points.totalSquares(points));
      }
      trace.add(
          new Round(
              epsilon,
              t,
              kept.length,
              Scores.adjustedRand(previous, partition),
              explained,
              0,
              true));
    }
    return new Rounds(kept, partition, trace);
  }
}
