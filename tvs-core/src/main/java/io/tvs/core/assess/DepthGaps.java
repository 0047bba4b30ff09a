package io.tvs.core.assess;

import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Finds neighbouring clusters that differ in the depth of their samples, and in little else. */
final class DepthGaps {
  /** Features of like means, whose typical difference is taken for the effect of depth. */
  private static final int WINDOW = 25;

  /**
   * Two clusters differ in depth alone if that leaves less than this share of their squared
   * distance.
   */
  private static final double UNEXPLAINED = 0.15;

  private DepthGaps() {}

  static List<Gap> among(List<Gap> gaps, PartSums sums) {
    int[] varying = sums.moments().varying();
    // Among few features, a difference in level is as likely the one that the user wants.
    if (varying.length < Embedding.WIDE
        || Arrays.stream(sums.moments().minimum()).anyMatch(least -> least < 0)) {
      return List.of();
    }
    Matrix means = sums.means().gatherColumns(varying, Workers.serial());
    double noise = Vectors.sum(Vectors.pick(sums.withinVariances(), varying));
    return gaps.stream()
        .filter(
            gap ->
                differInDepth(
                    means.row(gap.first() - 1),
                    means.row(gap.second() - 1),
                    noise
                        * (1.0 / sums.counts()[gap.first() - 1]
                            + 1.0 / sums.counts()[gap.second() - 1])))
        .toList();
  }

  /**
   * Depth moves all features of one abundance alike, so each cluster's means are then a function of
   * the other's. Markers are not.
   *
   * @param chance the squared distance that sampling alone puts between the means
   */
  static boolean differInDepth(double[] first, double[] second, double chance) {
    double[] difference = Vectors.difference(first, second);
    double distance = Vectors.dot(difference, difference) - chance;
    return distance > chance
        && Stream.of(first, second)
            .allMatch(level -> leftByTrend(difference, level) - chance < UNEXPLAINED * distance);
  }

  private static double leftByTrend(double[] difference, double[] level) {
    double[] ordered = Vectors.pick(difference, Vectors.descending(level));
    int window = Math.min(WINDOW, ordered.length / 10);
    double left = 0;
    for (int from = 0; from < ordered.length; from += window) {
      double[] own = Arrays.copyOfRange(ordered, from, Math.min(ordered.length, from + window));
      Vectors.centre(own);
      left += Vectors.dot(own, own) * own.length / Math.max(1, own.length - 1);
    }
    return left;
  }
}
