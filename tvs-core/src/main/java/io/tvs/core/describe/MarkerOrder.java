package io.tvs.core.describe;

import io.tvs.api.internal.CategoryColumns;
import io.tvs.api.spi.TableColumns;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Puts in order the columns that set a cluster apart. */
final class MarkerOrder {

  /**
   * Users look first for what a cluster has, so a gene or a level that it lacks counts this much.
   */
  private static final double LOW = 0.5;

  /**
   * A segment stands out in a column if it lies this many standard deviations beyond every other.
   */
  private static final double BEYOND = 0.2;

  private final Profiles profiles;
  private final Optional<TableColumns> table;

  /** A category, or a family of columns that restate one, is named once. */
  private final int[] families;

  /** What a low value of each column counts. */
  private final double[] low;

  MarkerOrder(Answer answer, Profiles profiles) {
    this.profiles = profiles;
    table = answer.sampler().request().table();
    families =
        table.map(TableColumns::families).orElseGet(() -> Vectors.range(profiles.effects().length));
    low = new double[families.length];
    Arrays.fill(low, table.isEmpty() ? LOW : 1);
    CategoryColumns.levels(answer.kept().scaled().raw()).keySet().forEach(j -> low[j] = LOW);
  }

  /**
   * Returns the best columns, given their contrasts between a cluster and some others. Those of a
   * table in which it lies beyond them all come first, so that no two segments lead with the same.
   */
  int[] best(double[] contrasts, int cluster, int[] others, int most) {
    double[] sizes = new double[contrasts.length];
    for (int j = 0; j < sizes.length; j++) {
      // A few large values can turn a mean in the input's units against that on the clustered
      // scale.
      boolean agrees =
          contrasts[j] * (profiles.shown().get(cluster, j) - profiles.shownMean(others, j)) > 0;
      sizes[j] = agrees ? Math.max(contrasts[j], -low[j] * contrasts[j]) : 0;
    }
    table.ifPresent(
        columns -> {
          columns.repeated().forEach(j -> sizes[j] = 0);
          double largest = Vectors.largestMagnitude(sizes);
          Arrays.setAll(
              sizes,
              j ->
                  sizes[j] > 0 && standsOut(j, Math.signum(contrasts[j]), cluster, others)
                      ? sizes[j] + largest
                      : sizes[j]);
        });
    Set<Integer> named = new HashSet<>();
    return Arrays.stream(Vectors.descending(sizes))
        .takeWhile(j -> sizes[j] > 0)
        .filter(j -> named.add(families[j]))
        .limit(most)
        .toArray();
  }

  private boolean standsOut(int column, double sign, int cluster, int[] others) {
    double least = BEYOND * profiles.sums().moments().standardDeviation(column);
    return Arrays.stream(others)
        .allMatch(
            other ->
                sign * profiles.difference(new int[] {cluster}, new int[] {other}, column) > least);
  }
}
