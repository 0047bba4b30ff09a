package io.tvs.core.rows;

import io.tvs.api.Centres;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sends a row to a part: to the best centre in a projection, unless the row's part is fixed. That
 * is how the labels of the rows that a solver saw are kept. Rules are compared by identity.
 *
 * @param fixedIds the ids of the fixed rows, in increasing order
 * @param fixedParts the part of each
 */
public record Rule(Projection projection, Centres centres, int[] fixedIds, int[] fixedParts) {
  public int parts() {
    return centres.clusters();
  }

  /** Returns the parts of some rows, given their ids and their points in the projection. */
  public Labels label(int[] ids, Matrix points, Workers workers) {
    int[] labels = CentreDistances.assign(points, centres, workers);
    for (int r = 0; r < ids.length; r++) {
      int fixed = Arrays.binarySearch(fixedIds, ids[r]);
      labels[r] = fixed < 0 ? labels[r] : fixedParts[fixed];
    }
    return new Labels(labels, parts());
  }

  /** Returns the same rule, in which part c has the number {@code numbers[c]}. */
  public Rule renumbered(int[] numbers) {
    int[] order = new int[numbers.length];
    IntStream.range(0, numbers.length).forEach(c -> order[numbers[c]] = c);
    return new Rule(
        projection,
        new Centres(
            centres.means().gatherRows(order, Workers.serial()),
            Vectors.pick(centres.shares(), order),
            centres.variance(),
            centres.sizeAware()),
        fixedIds,
        Vectors.pick(numbers, fixedParts));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
