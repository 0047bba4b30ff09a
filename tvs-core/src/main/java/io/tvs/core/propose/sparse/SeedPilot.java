package io.tvs.core.propose.sparse;

import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Grows sparse directions from the features of largest variance, since signal adds to a feature's.
 */
public final class SeedPilot implements SparsePilot {
  /** One signal feature among the seeds is enough. */
  private static final int SEEDS = 264;

  /** Seeds grow among this many features of largest variance, which bounds the cost of a step. */
  private static final int POOL = 1500;

  @Override
  public String id() {
    return "seeds";
  }

  @Override
  public String description() {
    return "Sparse directions grown from the features of largest variance";
  }

  @Override
  public List<Candidate> candidates(ClippedData screen, int clusters, Seed seed) {
    int[] pool =
        Arrays.copyOf(Vectors.descending(screen.variance()), Math.min(POOL, screen.features()));
    List<int[]> seeds =
        IntStream.range(0, Math.min(SEEDS, pool.length)).mapToObj(f -> new int[] {f}).toList();
    return new Growth(screen, pool).candidates(id(), seeds, clusters, seed);
  }
}
