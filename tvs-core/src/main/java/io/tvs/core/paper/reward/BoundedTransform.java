package io.tvs.core.paper.reward;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Φ, the standard normal distribution function, from a table: it is applied to every cell. */
final class BoundedTransform {
  /** Φ is within 1e-9 of 0 or 1 beyond this. */
  private static final int REACH = 6;

  /** Linear interpolation is then within 1e-5, and stays increasing and inside [0, 1]. */
  private static final int STEPS_PER_UNIT = 64;

  /** One entry past the reach, so that the last value has a neighbour to interpolate with. */
  private static final double[] TABLE =
      IntStream.rangeClosed(-REACH * STEPS_PER_UNIT, REACH * STEPS_PER_UNIT + 1)
          .mapToDouble(i -> (double) i / STEPS_PER_UNIT)
          .map(NormalDistribution.of(0, 1)::cumulativeProbability)
          .toArray();

  private BoundedTransform() {}

  static double apply(double z) {
    double place = (Math.max(-REACH, Math.min(REACH, z)) + REACH) * STEPS_PER_UNIT;
    int below = (int) place;
    return TABLE[below] + (place - below) * (TABLE[below + 1] - TABLE[below]);
  }
}
