package io.tvs.core.embedding;

import io.tvs.api.ColumnMoments;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * The features that vary more than others of a like mean. The noise of counts grows with their
 * mean, so variance alone would pick the abundant features and not the telling ones.
 */
public final class VariableFeatures {
  /** Features of neighbouring means, whose median variance is taken for their noise. */
  private static final int WINDOW = 100;

  private VariableFeatures() {}

  /** Returns at most {@code count} columns, in increasing order. */
  public static int[] of(ColumnMoments moments, int count) {
    int[] varying = moments.varying();
    if (varying.length <= count) {
      return varying;
    }
    int[] byMean = Vectors.pick(varying, Vectors.descending(Vectors.pick(moments.mean(), varying)));
    double[] variance = Vectors.pick(moments.variance(), byMean);
    double[] trend = new double[variance.length];
    for (int from = 0; from < trend.length; from += WINDOW / 4) {
      int first = Math.max(0, Math.min(from - 3 * WINDOW / 8, trend.length - WINDOW));
      Arrays.fill(
          trend,
          from,
          Math.min(trend.length, from + WINDOW / 4),
          Vectors.median(
              Arrays.copyOfRange(variance, first, Math.min(trend.length, first + WINDOW))));
    }
    // The typical variance keeps a feature that is nearly always zero from leading by chance.
    double typical = Vectors.median(trend);
    double[] excess = new double[variance.length];
    Arrays.setAll(excess, f -> (variance[f] - trend[f]) / Math.sqrt(trend[f] + typical));
    int[] chosen = Vectors.pick(byMean, Vectors.largest(excess, count));
    Arrays.sort(chosen);
    return chosen;
  }
}
