package io.tvs.core.describe;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * A test of whether a variable differs between groups. With one group or one value, nothing
 * differs, and the p-value is 1.
 */
record GroupTest(String name, double effectSize, double pValue) {
  /**
   * Cochran's rule: the χ² distribution holds if at most this share of the expected counts are
   * below five.
   */
  private static final double SMALL_SHARE = 0.2;

  private static final double SMALL = 5;

  /** Permutations are as many as shuffle about this many samples in all, within bounds. */
  private static final int SHUFFLED = 10_000_000;

  private static final int LEAST_PERMUTATIONS = 199;
  private static final int MOST_PERMUTATIONS = 9999;

  /**
   * H = (n − 1) ε², where ε² is the share of the ranks' variance that lies between the groups. That
   * allows for ties.
   */
  static GroupTest kruskalWallis(double[] values, Partition groups) {
    double[] ranks = Vectors.centredRanks(values);
    double[] sums = new double[groups.clusters()];
    IntStream.range(0, ranks.length).forEach(i -> sums[groups.label(i)] += ranks[i]);
    double between =
        IntStream.range(0, sums.length).mapToDouble(c -> sums[c] * sums[c] / groups.size(c)).sum();
    double share = between > 0 ? between / Vectors.dot(ranks, ranks) : 0;
    return new GroupTest(
        "kruskal-wallis", share, tail((ranks.length - 1) * share, groups.clusters() - 1));
  }

  /** Pearson's test, with no correction for continuity. */
  static GroupTest chiSquared(Partition levels, Partition groups, Seed seed) {
    int n = levels.samples();
    int freedom = (levels.clusters() - 1) * (groups.clusters() - 1);
    if (freedom < 1) {
      return new GroupTest("chi-squared", 0, 1);
    }
    // Sorted labels make the permutations the same for any order of the samples.
    int[] rows = Arrays.stream(levels.sizes()).sorted().toArray();
    int[] columns = Arrays.stream(groups.sizes()).sorted().toArray();
    double observed = pearson(levels.labels(), levels.sizes(), groups.labels(), groups.sizes());
    double effect =
        Math.sqrt(Math.max(0, observed) / n / (Math.min(rows.length, columns.length) - 1));
    long small =
        Arrays.stream(rows)
            .mapToLong(
                row ->
                    Arrays.stream(columns)
                        .filter(column -> (double) row * column / n < SMALL)
                        .count())
            .sum();
    if (small <= SMALL_SHARE * rows.length * columns.length) {
      return new GroupTest("chi-squared", effect, tail(observed, freedom));
    }
    int permutations =
        Math.max(
            LEAST_PERMUTATIONS,
            Math.min(MOST_PERMUTATIONS, SHUFFLED / (n + rows.length * columns.length)));
    int[] shuffled = blocks(rows);
    int[] fixed = blocks(columns);
    SplittableRandom random = seed.random();
    int asLarge = 1;
    for (int s = 0; s < permutations; s++) {
      Vectors.shuffle(shuffled, random);
      asLarge += pearson(shuffled, rows, fixed, columns) >= observed - 1e-9 * n ? 1 : 0;
    }
    return new GroupTest("chi-squared, permuted", effect, asLarge / (permutations + 1.0));
  }

  /** Returns p-values after Holm's step-down correction. */
  static double[] holm(double[] pValues) {
    int[] order = Vectors.descending(Arrays.stream(pValues).map(p -> -p).toArray());
    double[] adjusted = new double[order.length];
    double least = 0;
    for (int rank = 0; rank < order.length; rank++) {
      least = Math.max(least, Math.min(1, (order.length - rank) * pValues[order[rank]]));
      adjusted[order[rank]] = least;
    }
    return adjusted;
  }

  /** χ² = n (Σ O² / (row total × column total) − 1). */
  private static double pearson(int[] levels, int[] rows, int[] groups, int[] columns) {
    int[] counts = new int[rows.length * columns.length];
    for (int i = 0; i < levels.length; i++) {
      counts[levels[i] * columns.length + groups[i]]++;
    }
    double sum = 0;
    for (int e = 0; e < counts.length; e++) {
      sum +=
          (double) counts[e] * counts[e] / rows[e / columns.length] / columns[e % columns.length];
    }
    return levels.length * (sum - 1);
  }

  private static int[] blocks(int[] sizes) {
    return IntStream.range(0, sizes.length)
        .flatMap(c -> IntStream.range(0, sizes[c]).map(i -> c))
        .toArray();
  }

  private static double tail(double statistic, int freedom) {
    return freedom < 1 ? 1 : ChiSquaredDistribution.of(freedom).survivalProbability(statistic);
  }
}
