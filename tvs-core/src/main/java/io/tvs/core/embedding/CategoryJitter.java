package io.tvs.core.embedding;

import io.tvs.api.DataMatrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.Sketch;
import java.util.stream.IntStream;

/**
 * Adds noise to the indicators of categories. One category's levels are perfectly separated,
 * whatever the samples are; with the noise, only features that agree with each other leave a gap.
 */
public final class CategoryJitter {
  /**
   * In units of an indicator's range. Two levels are then 2.4 standard deviations apart, which is
   * no gap.
   */
  private static final double SPREAD = 0.6;

  private CategoryJitter() {}

  /** {@code categories} has, for each column, the first column of its feature. */
  public static Sketch of(Sketch sketch, int[] categories, Seed seed, Workers workers) {
    double[] spreads = new double[categories.length];
    for (int j = 0; j < categories.length; j++) {
      if (categories[j] != j) {
        IntStream.of(j, categories[j])
            .forEach(
                level ->
                    spreads[level] =
                        SPREAD
                            * (sketch.moments().maximum()[level]
                                - sketch.moments().minimum()[level]));
      }
    }
    if (Vectors.largestMagnitude(spreads) == 0) {
      return sketch;
    }
    DataMatrix noisy =
        new CellView(
            sketch.all(),
            (i, j, x) ->
                spreads[j] == 0
                    ? x
                    : x + spreads[j] * seed.split(i).split(j).random().nextGaussian());
    return Sketch.of(noisy, sketch.moments().varying().length, sketch.rows(), workers);
  }
}
