package io.tvs.core.propose.sparse;

import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the features' variances say about each other. If the noise has one scale, a feature with a
 * larger variance is more likely to carry signal; if not, scale means nothing. The prior of Smyth
 * (2004) spans both: each variance is shrunk to the common one by {@code priorCount}
 * pseudo-samples.
 *
 * @param inflation each feature's variance over its shrunken variance
 * @param excess the same, but without bound for a feature that is apart. Its variance may come from
 *     strong signal as well as from its unit, so the search must not pass it over
 * @param apart the features in other units, to which the prior does not apply
 */
record VariancePrior(double priorCount, double[] inflation, double[] excess, int[] apart) {
  /**
   * A variance this many standard errors from the common one is in other units, and is left alone.
   */
  private static final double OTHER_UNITS = 8;

  /**
   * Variances that scatter by less than this share of their sampling error were equalised by hand.
   */
  private static final double EQUALISED = 0.1;

  /**
   * @param variance of each feature after clipping
   * @param raw of each feature before clipping
   */
  static VariancePrior of(double[] variance, double[] raw, int samples) {
    int p = variance.length;
    double error = 2.0 / samples;
    double[] inflation = new double[p];
    Arrays.fill(inflation, 1);
    double common = typical(variance);
    double reach = Math.log1p(OTHER_UNITS * Math.sqrt(error));
    double scatter = 0;
    double rawScatter = 0;
    double rawCommon = typical(raw);
    double[] logs = new double[p];
    for (int j = 0; j < p; j++) {
      logs[j] = Math.abs(Math.log(variance[j] / common));
      scatter += logs[j] < reach ? logs[j] * logs[j] : 0;
      rawScatter += Math.min(1, Math.abs(raw[j] / rawCommon - 1));
    }
    double near = (double) Arrays.stream(logs).filter(log -> log < reach).count();
    if (rawScatter / p < EQUALISED * Math.sqrt(error) || 2 * near < p) {
      return new VariancePrior(0, inflation, inflation, new int[0]);
    }
    // The scatter is itself estimated from p values, which bounds how sure the prior can be.
    double count = 2 / Math.max(scatter / near - error, 4 / near);
    for (int j = 0; j < p; j++) {
      inflation[j] =
          logs[j] < reach
              ? variance[j] * (count + samples) / (count * common + samples * variance[j])
              : 1;
    }
    double[] excess = new double[p];
    Arrays.setAll(excess, j -> logs[j] < reach ? inflation[j] : Math.max(1, variance[j] / common));
    return new VariancePrior(
        count, inflation, excess, IntStream.range(0, p).filter(j -> logs[j] >= reach).toArray());
  }

  /** Returns the median of a thousand or so evenly spaced values. */
  private static double typical(double[] values) {
    int step = values.length / 2000 + 1;
    double[] some = new double[(values.length + step - 1) / step];
    Arrays.setAll(some, s -> values[s * step]);
    return Vectors.median(some);
  }
}
