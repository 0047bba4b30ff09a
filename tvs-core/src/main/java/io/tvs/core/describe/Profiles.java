package io.tvs.core.describe;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.core.prepare.RetainedSamples;
import io.tvs.core.prepare.ScaleChoice;
import io.tvs.numerics.Scores;
import java.util.Arrays;

/**
 * Each cluster's means, in the method's numbering.
 *
 * @param sums K × p, on the clustered scale
 * @param shown K × p means in the units that the user expects: the input's, unless a scale was
 *     named
 */
record Profiles(Partition partition, Matrix sums, Matrix shown, double[] effects) {
  static Profiles of(RetainedSamples kept, Partition partition, Workers workers) {
    Matrix sums = kept.values().clusterSums(partition, workers);
    ScaleChoice scale = kept.scaled().scale();
    Matrix shown =
        scale.isChosen() && scale.kind() != Preprocessing.NONE
            ? kept.rawSums(partition, workers)
            : sums;
    return new Profiles(
        partition,
        sums,
        means(shown, partition),
        Scores.effectSizes(sums, kept.moments(), partition));
  }

  /** Returns the means on the clustered scale. */
  Matrix means() {
    return means(sums, partition);
  }

  private static Matrix means(Matrix sums, Partition partition) {
    Matrix means = Matrix.zeros(sums.rows(), sums.columns());
    Arrays.setAll(means.values(), e -> sums.values()[e] / partition.size(e / sums.columns()));
    return means;
  }
}
