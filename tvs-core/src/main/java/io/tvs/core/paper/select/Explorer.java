package io.tvs.core.paper.select;

import io.tvs.api.Seed;
import io.tvs.api.spi.SelectorRound;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tries the features that have no head start, a few hundred in each round.
 *
 * <p>In real data thousands of features pass any test against real clusters, and a list of them all
 * would say nothing. So a newcomer is admitted only if the reward test rates it as highly as the
 * best feature that is in play already.
 */
final class Explorer {
  /** Features tried in a round. They cost about as much to test as a shortlist does. */
  static final int PER_ROUND = 300;

  private final int[] others;
  private final double level;

  /** The places in {@link #others}, in the order in which they are tried. */
  private final int[] order;

  private int tried;

  Explorer(int[] others, double level, Seed seed) {
    this.others = others;
    this.level = level;
    order = Vectors.range(others.length);
    Vectors.shuffle(order, seed.random());
  }

  /** Tests the next few features beside those {@code inPlay}, and returns the ones admitted. */
  int[] admit(SelectorRound tests, int[] inPlay) {
    int[] next =
        IntStream.range(tried, tried + Math.min(PER_ROUND, others.length))
            .map(t -> others[order[t % others.length]])
            .filter(j -> Arrays.binarySearch(inPlay, j) < 0)
            .toArray();
    tried += PER_ROUND;
    if (next.length == 0) {
      return next;
    }
    int[] both = IntStream.concat(Arrays.stream(inPlay), Arrays.stream(next)).sorted().toArray();
    // The strict level asks the test for p-values fine enough to compare.
    double[] pValues = tests.pValues(both, level / Math.max(PER_ROUND, others.length));
    IntToDoubleFunction pValue = j -> pValues[Arrays.binarySearch(both, j)];
    double bar = Arrays.stream(inPlay).mapToDouble(pValue).reduce(level, Math::min);
    return Arrays.stream(next).filter(j -> pValue.applyAsDouble(j) <= bar).sorted().toArray();
  }
}
