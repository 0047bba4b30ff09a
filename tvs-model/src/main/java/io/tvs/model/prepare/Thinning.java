package io.tvs.model.prepare;

import java.util.SplittableRandom;

/** Drops counts at random. */
final class Thinning {
  /** Beyond this count, a Gaussian stands for the binomial. */
  private static final int EXACT = 32;

  private Thinning() {}

  /** Keeps each count with some chance, in place. Equal rows are thinned alike, however stored. */
  static void apply(double[] values, int count, double chance) {
    long hash = 0;
    for (int e = 0; e < count; e++) {
      hash = values[e] == 0 ? hash : 31 * hash + Double.hashCode(values[e]);
    }
    SplittableRandom random = new SplittableRandom(hash);
    for (int e = 0; e < count; e++) {
      values[e] = values[e] > 0 ? kept(values[e], chance, random) : 0;
    }
  }

  private static double kept(double x, double chance, SplittableRandom random) {
    if (x > EXACT) {
      return Math.max(
          0, Math.rint(x * chance + Math.sqrt(x * chance * (1 - chance)) * random.nextGaussian()));
    }
    int kept = 0;
    for (int unit = 0; unit < x; unit++) {
      kept += random.nextDouble() < chance * Math.min(1, x - unit) ? 1 : 0;
    }
    return kept;
  }
}
