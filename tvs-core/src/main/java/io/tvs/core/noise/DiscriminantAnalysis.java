package io.tvs.core.noise;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;

/**
 * Linear discriminant analysis of some labelled points.
 *
 * @param points in a space that has a variance of 1 within clusters
 */
public record DiscriminantAnalysis(Matrix points, ClusterMixture mixture) {
  /** A rate of errors that more work could hardly lower, and rows enough to measure it. */
  private static final double SURE = 0.002;

  static final int CHECKED_ROWS = 1000;

  public static DiscriminantAnalysis of(
      Matrix points, Labels labels, LinearAlgebra.Kernels kernels) {
    Matrix space = kernels.product(points, Discriminants.map(points, labels.partition(), kernels));
    return new DiscriminantAnalysis(
        space, ClusterMixture.of(labels.centres(space), labels.shares(), 1, true));
  }

  /** Returns the most probable cluster of each point. */
  public int[] likeliest() {
    return mixture.assign(points, Workers.serial());
  }

  /** Returns whether under one point in 500 is expected to be labelled wrongly. */
  public boolean leavesNoDoubt() {
    ClusterMixture.Scorer scorer = mixture.scorer();
    return Arrays.stream(Vectors.sample(points.rows(), CHECKED_ROWS, new Seed(1)))
            .mapToDouble(
                i ->
                    1
                        - Vectors.largestMagnitude(
                            scorer.probabilities(scorer.squares(points, i), 1)))
            .average()
            .orElseThrow()
        <= SURE;
  }
}
