package io.tvs.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * K spherical Gaussian clusters of equal variance.
 *
 * @param means one centre a row
 * @param shares each cluster's share of the samples
 * @param variance the spread of a cluster along the lines between centres
 * @param sizeAware whether a point goes to its most probable cluster rather than its nearest
 */
public record Centres(Matrix means, double[] shares, double variance, boolean sizeAware) {
  public Centres {
    means = means.copy();
    shares = shares.clone();

    RowPasses.requireEqual("cluster shares", shares.length, means.rows());
    if (shares.length == 0
        || !(variance > 0)
        || !Arrays.stream(shares).allMatch(share -> share > 0)) {
      throw new InputException("centres need a positive variance and a positive share each");
    }
  }

  public int clusters() {
    return shares.length;
  }

  /** Returns a point's cluster, from 0. */
  public int assign(double[] point) {
    return best(logDensities(point, sizeAware, 1));
  }

  /** Returns P(k | y), in proportion to shareₖ·exp(−‖y − meanₖ‖² / 2 variance). */
  public double[] probabilities(double[] point) {
    return probabilities(point, 1);
  }

  /** As above, for a point that has {@code noise} times the variance. */
  double[] probabilities(double[] point, double noise) {
    double[] weights = logDensities(point, true, noise);
    double largest = weights[best(weights)];
    double sum = 0;
    for (int c = 0; c < weights.length; c++) {
      weights[c] = Math.exp(weights[c] - largest);
      sum += weights[c];
    }
    for (int c = 0; c < weights.length; c++) {
      weights[c] /= sum;
    }
    return weights;
  }

  double squaredDistance(double[] point, int cluster) {
    double distance = 0;
    for (int j = 0; j < point.length; j++) {
      double difference = point[j] - means.get(cluster, j);
      distance += difference * difference;
    }
    return distance;
  }

  private double[] logDensities(double[] point, boolean withShares, double noise) {
    double[] logs = new double[shares.length];
    for (int c = 0; c < logs.length; c++) {
      logs[c] =
          (withShares ? Math.log(shares[c]) : 0)
              - squaredDistance(point, c) / (2 * variance * noise);
    }
    return logs;
  }

  private static int best(double[] values) {
    int best = 0;
    for (int c = 1; c < values.length; c++) {
      best = values[c] > values[best] ? c : best;
    }
    return best;
  }

  @Override
  public Matrix means() {
    return means.copy();
  }

  @Override
  public double[] shares() {
    return shares.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Centres that && Contents.equal(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Contents.hash(parts());
  }

  private Object[] parts() {
    return new Object[] {means, shares, variance, sizeAware};
  }
}
