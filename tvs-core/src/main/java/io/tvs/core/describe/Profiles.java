package io.tvs.core.describe;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.core.prepare.ScaleChoice;
import io.tvs.core.rows.PartSums;
import io.tvs.core.tree.Answer;
import java.util.function.IntToDoubleFunction;

/**
 * Each cluster's sums and means.
 *
 * @param sums on the clustered scale
 * @param shown K × p means in the units that the user expects: the input's, unless a scale was
 *     named
 * @param effects the share of each feature's variance that lies between the clusters
 */
public record Profiles(PartSums sums, Matrix shown, double[] effects) {
  /**
   * Clusters this many standard deviations apart no longer overlap. Beyond it, an effect size would
   * only say how near to zero the spread is.
   */
  private static final double LARGEST_EFFECT = 20;

  public static Profiles of(Answer answer, Workers workers) {
    PartSums sums = answer.sums();
    ScaleChoice scale = answer.kept().scaled().scale();
    return new Profiles(
        sums,
        scale.isChosen() && scale.kind() != Preprocessing.NONE
            ? answer.kept().rawMeans(answer.labels(), workers)
            : sums.means(),
        sums.effectSizes());
  }

  /** Returns a feature's mean in some clusters less that in others, on the clustered scale. */
  double difference(int[] clusters, int[] others, int column) {
    return mean(clusters, c -> sums.sums().get(c, column))
        - mean(others, c -> sums.sums().get(c, column));
  }

  /** Returns that difference over the feature's spread within clusters. */
  double effect(int[] clusters, int[] others, int column) {
    return Math.max(
        -LARGEST_EFFECT,
        Math.min(LARGEST_EFFECT, difference(clusters, others, column) / spread(column)));
  }

  /** Returns a feature's mean in some clusters, in the units shown. */
  double shownMean(int[] clusters, int column) {
    return mean(clusters, c -> shown.get(c, column) * sums.counts()[c]);
  }

  private double mean(int[] clusters, IntToDoubleFunction sumOf) {
    double sum = 0;
    double size = 0;
    for (int c : clusters) {
      sum += sumOf.applyAsDouble(c);
      size += sums.counts()[c];
    }
    return sum / size;
  }

  /** Returns a feature's standard deviation within the clusters. */
  double spread(int column) {
    return Math.sqrt(sums.moments().variance()[column] * Math.max(1e-12, 1 - effects[column]));
  }
}
