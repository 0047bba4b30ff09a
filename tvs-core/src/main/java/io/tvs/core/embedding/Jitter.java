package io.tvs.core.embedding;

import io.tvs.api.DataMatrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.Sketch;

/**
 * Adds noise to discrete features. The levels of one are perfectly separated, whatever the samples
 * are; with the noise, only features that agree with each other leave a gap.
 */
public final class Jitter {
  /**
   * In units of a feature's step. Two levels are then 1.7 standard deviations apart, which is no
   * gap.
   */
  private static final double SPREAD = 0.6;

  private Jitter() {}

  /** Blurs each column whose step between values is positive. */
  public static Sketch of(Sketch sketch, double[] steps, Seed seed, Workers workers) {
    if (Vectors.largestMagnitude(steps) == 0) {
      return sketch;
    }
    return Sketch.of(
        view(sketch.all(), steps, seed), sketch.moments().varying().length, sketch.rows(), workers);
  }

  /** As {@link #of}, without a copy. */
  public static DataMatrix view(DataMatrix data, double[] steps, Seed seed) {
    return new CellView(
        data,
        (i, j, x) ->
            steps[j] == 0
                ? x
                : x + SPREAD * steps[j] * seed.split(i).split(j).random().nextGaussian());
  }
}
