package io.tvs.core.rows;

import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sends a row to a part: to that of the best component in a projection, unless the row's part is
 * fixed. That is how the labels of the rows that a solver saw are kept. Rules are compared by
 * identity.
 *
 * @param fixedIds the ids of the fixed rows, in increasing order
 * @param fixedParts the part of each
 */
public record Rule(
    Projection projection, ClusterMixture mixture, int[] fixedIds, int[] fixedParts) {
  /** Returns a rule that fixes no row, as a model has it. */
  public static Rule of(Projection projection, ClusterMixture mixture) {
    return new Rule(projection, mixture, new int[0], new int[0]);
  }

  public int parts() {
    return mixture.clusters();
  }

  /** Returns the parts of some rows, given their ids and their points in the projection. */
  public Labels label(int[] ids, Matrix points, Workers workers) {
    int[] labels = mixture.assign(points, workers);
    for (int r = 0; r < ids.length; r++) {
      int fixed = Arrays.binarySearch(fixedIds, ids[r]);
      labels[r] = fixed < 0 ? labels[r] : fixedParts[fixed];
    }
    return new Labels(labels, parts());
  }

  /**
   * Returns the same rule, in which part c has the number {@code numbers[c]}. Several may share
   * one.
   */
  public Rule renumbered(int[] numbers) {
    return new Rule(
        projection, mixture.renumbered(numbers), fixedIds, Vectors.pick(numbers, fixedParts));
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
