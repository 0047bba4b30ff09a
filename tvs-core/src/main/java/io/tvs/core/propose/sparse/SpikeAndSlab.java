package io.tvs.core.propose.sparse;

import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * A spike-and-slab model of how features follow a partition. A share π of them has cluster means
 * under Zellner's g-prior, and the rest have none. With B a feature's between-cluster sum of
 * squares in units of its variance, and N the degrees of freedom of that variance,
 *
 * <pre>log BF = −(K − 1)/2 · log(1 + g) − N/2 · log(1 − g/(1 + g) · B/N).</pre>
 *
 * Both g and π are fitted to the features, which is how the search adapts to any sparsity.
 *
 * @param gain Σⱼ log(1 − π + π·BFⱼ)
 */
public record SpikeAndSlab(int clusters, double freedom, double g, double share, double gain) {
  /** Features are fitted in bins of √B, this many to the unit. */
  private static final int BINS_PER_UNIT = 8;

  /** A slab that adds less than this share to the spike's variance is hardly told from it. */
  private static final double LEAST_G = 0.25;

  /** The evidence changes slowly with log g, so a coarse grid serves. */
  private static final double G_STEP = 3;

  /** Bisections of log π, which leave it within a few percent. */
  private static final int BISECTIONS = 8;

  /** Beyond this log Bayes factor, a feature is in whatever π is. */
  private static final double CERTAIN = 40;

  /** Fits g and π to every feature's B. */
  public static SpikeAndSlab fit(double[] between, int clusters, double freedom) {
    double largest = Vectors.largestMagnitude(between);
    int[] counts = new int[bin(largest) + 1];
    double[] means = new double[counts.length];
    tally(between, counts, means);
    int used = 0;
    for (int b = 0; b < counts.length; b++) {
      if (counts[b] > 0) {
        means[used] = means[b] / counts[b];
        counts[used++] = counts[b];
      }
    }
    means = Arrays.copyOf(means, used);
    SpikeAndSlab best =
        fitShare(new SpikeAndSlab(clusters, freedom, LEAST_G, 1, 0), means, counts, between.length);
    double largestG = G_STEP * largest / Math.max(1 / freedom, 1 - largest / freedom);
    for (double g = LEAST_G * G_STEP; g < largestG; g *= G_STEP) {
      SpikeAndSlab next =
          fitShare(new SpikeAndSlab(clusters, freedom, g, 1, 0), means, counts, between.length);
      best = next.gain > best.gain ? next : best;
    }
    return best;
  }

  /** Returns the posterior probability that a feature follows the partition. */
  public double inclusion(double between) {
    return 1 / (1 + (1 - share) / share * Math.exp(-logFactor(between)));
  }

  /** Returns what a feature adds to {@link #gain}. */
  double contribution(double between) {
    double log = logFactor(between);
    return log > CERTAIN ? log + Math.log(share) : Math.log(1 - share + share * Math.exp(log));
  }

  /**
   * Sets each feature's weight w in a squared distance: twice the slope of {@link #gain} in its B.
   *
   * @return Σⱼ 2Bⱼ/(K − 1) · ∂wⱼ/∂Bⱼ through the inclusion, the Onsager term of message passing
   */
  double weigh(double[] between, double[] weights) {
    double[] table = new double[bin(Vectors.largestMagnitude(between)) + 1];
    double[] reactions = new double[table.length];
    for (int b = 0; b < table.length; b++) {
      double middle = (b + 0.5) * (b + 0.5) / (BINS_PER_UNIT * BINS_PER_UNIT);
      double slope = g / (1 + g) / residual(middle);
      double inclusion = inclusion(middle);
      table[b] = inclusion * slope;
      reactions[b] = table[b] * (1 - inclusion) * slope * middle / (clusters - 1);
    }
    double reaction = 0;
    for (int j = 0; j < weights.length; j++) {
      int bin = bin(between[j]);
      weights[j] = table[bin];
      reaction += reactions[bin];
    }
    return reaction;
  }

  private double logFactor(double between) {
    return -(clusters - 1) / 2.0 * Math.log1p(g) - freedom / 2 * Math.log(residual(between));
  }

  private double residual(double between) {
    return 1 - g / (1 + g) * Math.min(1, between / freedom);
  }

  /** The gain is concave in π, so its slope is bisected. At least one feature is taken to be in. */
  private static SpikeAndSlab fitShare(
      SpikeAndSlab shape, double[] means, int[] counts, int features) {
    double[] excess = new double[means.length];
    Arrays.setAll(excess, b -> Math.exp(Math.min(CERTAIN, shape.logFactor(means[b]))) - 1);
    double low = 1.0 / (features + 1);
    double high = 1 - low;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low * high);
      double slope = 0;
      for (int b = 0; b < means.length; b++) {
        slope += counts[b] * excess[b] / (1 + middle * excess[b]);
      }
      if (slope > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    SpikeAndSlab fitted =
        new SpikeAndSlab(shape.clusters, shape.freedom, shape.g, Math.sqrt(low * high), 0);
    double gain = 0;
    for (int b = 0; b < means.length; b++) {
      gain += counts[b] * fitted.contribution(means[b]);
    }
    return new SpikeAndSlab(shape.clusters, shape.freedom, shape.g, fitted.share, gain);
  }

  private static void tally(double[] between, int[] counts, double[] sums) {
    for (double value : between) {
      int bin = bin(value);
      counts[bin]++;
      sums[bin] += value;
    }
  }

  private static int bin(double between) {
    return (int) (BINS_PER_UNIT * Math.sqrt(between));
  }
}
