package io.tvs.api.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rare levels of a category that has very many, which a fit takes as one. */
public final class LevelPool {
  /** The level that stands for them, and for any that a model with it never saw. */
  public static final String OTHER = "(other)";

  /** Each level that is kept is a column in every pass over the rows. */
  public static final int MOST_LEVELS = 200;

  /**
   * The samples that a fit searches hold too few of a rarer level to show its share in a cluster.
   */
  private static final double LEAST_SHARE = 0.001;

  private LevelPool() {}

  /** Returns the levels to keep, in alphabetical order, given how many samples have each. */
  public static List<String> kept(Map<String, Long> counts) {
    if (counts.size() <= MOST_LEVELS) {
      return counts.keySet().stream().sorted().toList();
    }
    long[] sorted = counts.values().stream().mapToLong(count -> count).sorted().toArray();
    double tooFew =
        Math.max(
            (double) sorted[sorted.length - MOST_LEVELS],
            LEAST_SHARE * Arrays.stream(sorted).sum());
    return Stream.concat(
            Stream.of(OTHER),
            counts.entrySet().stream()
                .filter(
                    level ->
                        level.getValue() > tooFew
                            && !SmallClusters.isSmall(
                                (int) Math.min(Integer.MAX_VALUE, level.getValue())))
                .map(Map.Entry::getKey))
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns the note that a column kept only some of its levels. */
  public static String note(String column, int levels, List<String> kept) {
    return "Rare levels of a category were taken as one, '"
        + OTHER
        + "': "
        + (levels - kept.size() + 1)
        + " of the "
        + levels
        + " in '"
        + column
        + "'.";
  }
}
