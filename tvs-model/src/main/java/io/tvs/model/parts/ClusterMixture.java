package io.tvs.model.parts;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Spherical Gaussian components, of which each cluster has one or more. A point goes to the cluster
 * of its best component, so joining clusters moves no point. No array is changed once given.
 *
 * @param means one component a row
 * @param variances each component's, along any one line
 * @param shares each component's share of the samples
 * @param owners each component's cluster, from 0
 * @param sizeAware whether the shares count towards the label, as they always do towards the
 *     probabilities
 * @param temperature what the log likelihoods are divided by for the probabilities. It is above 1
 *     where held-out samples are less clearly placed than fitted ones, and never changes a label
 * @param reliability how far the clusters themselves can be trusted, from 0 to 1. The probabilities
 *     are mixed with the shares by the rest
 */
public record ClusterMixture(
    Matrix means,
    double[] variances,
    double[] shares,
    int[] owners,
    boolean sizeAware,
    double temperature,
    double reliability) {
  /**
   * Scores this near, as a share of the best, are a tie, which the earlier component wins. Dense
   * and sparse rows are summed in different orders, and their rounding must not decide.
   */
  private static final double TIE = 1e-11;

  /** Rows in a thread's unit of work. */
  private static final int BLOCK = 2048;

  public ClusterMixture {
    InputException.requireEqual("variances", variances.length, means.rows());
    InputException.requireEqual("shares", shares.length, means.rows());
    InputException.requireEqual("clusters of components", owners.length, means.rows());
    if (shares.length == 0
        || !(temperature > 0)
        || !DoubleStream.concat(Arrays.stream(variances), Arrays.stream(shares))
            .allMatch(x -> x > 0)) {
      throw new InputException("components need a positive variance, share and temperature");
    }
    if (!(reliability >= 0 && reliability <= 1)) {
      throw new InputException("the reliability must be from 0 to 1");
    }
    if (!Arrays.equals(
        Arrays.stream(owners).distinct().sorted().toArray(),
        Vectors.range((int) Arrays.stream(owners).distinct().count()))) {
      throw new InputException(
          "the clusters of the components must be numbered from 0, with none left out");
    }
  }

  /** Returns one component for each cluster, all of one variance. */
  public static ClusterMixture of(
      Matrix means, double[] shares, double variance, boolean sizeAware) {
    double[] variances = new double[shares.length];
    Arrays.fill(variances, variance);
    return new ClusterMixture(
        means, variances, shares, Vectors.range(shares.length), sizeAware, 1, 1);
  }

  public int clusters() {
    return Arrays.stream(owners).max().orElseThrow() + 1;
  }

  /** Returns each cluster's share of the samples. */
  public double[] clusterShares() {
    return byCluster(shares);
  }

  /** Returns the mean of each cluster, one a row. */
  public Matrix centres() {
    double[] totals = clusterShares();
    double[][] centres = new double[totals.length][means.columns()];
    for (int m = 0; m < owners.length; m++) {
      Vectors.addScaled(means.row(m), shares[m] / totals[owners[m]], centres[owners[m]]);
    }
    return Matrix.of(centres);
  }

  /** Returns the mean variance of the components, by their shares. */
  public double variance() {
    return Vectors.dot(shares, variances) / Vectors.sum(shares);
  }

  /**
   * Returns the same components, in which cluster c has the number {@code numbers[c]}. Several may
   * share one.
   */
  public ClusterMixture renumbered(int[] numbers) {
    return new ClusterMixture(
        means,
        variances,
        shares,
        Vectors.pick(numbers, owners),
        sizeAware,
        temperature,
        reliability);
  }

  public ClusterMixture withTemperature(double value) {
    return new ClusterMixture(means, variances, shares, owners, sizeAware, value, reliability);
  }

  public ClusterMixture withReliability(double value) {
    return new ClusterMixture(means, variances, shares, owners, sizeAware, temperature, value);
  }

  /** Returns the cluster of each point, from 0. */
  public int[] assign(Matrix points, Workers workers) {
    int[] labels = new int[points.rows()];
    workers.forRanges(
        labels.length,
        BLOCK,
        (from, to) -> {
          Scorer scorer = scorer();
          for (int i = from; i < to; i++) {
            labels[i] = scorer.cluster(scorer.squares(points, i));
          }
        });
    return labels;
  }

  /** Returns what scores points one at a time, for one thread. */
  public Scorer scorer() {
    return new Scorer();
  }

  private double[] byCluster(double[] ofComponents) {
    double[] sums = new double[clusters()];
    for (int m = 0; m < owners.length; m++) {
      sums[owners[m]] += ofComponents[m];
    }
    return sums;
  }

  /** Scores a point by its squared distances to the components. */
  public final class Scorer {
    private final CentreDistances distances = new CentreDistances(means);
    private final double[] logShares = new double[shares.length];

    /** −(d/2) log variance, from that of the first component. */
    private final double[] logHeights = new double[shares.length];

    private final double[] scores = new double[shares.length];

    private Scorer() {
      for (int m = 0; m < shares.length; m++) {
        logShares[m] = Math.log(shares[m]);
        logHeights[m] = -0.5 * means.columns() * Math.log(variances[m] / variances[0]);
      }
    }

    /**
     * Returns a point's squared distance to each component, in an array that the next call
     * overwrites.
     */
    public double[] squares(Matrix points, int row) {
      return distances.from(points, row);
    }

    /** Returns the cluster of the best component. */
    public int cluster(double[] squares) {
      for (int m = 0; m < scores.length; m++) {
        scores[m] = (sizeAware ? logShares[m] : 0) + logLikelihood(squares, m);
      }
      int best = Vectors.argmax(scores);
      double tied = scores[best] - TIE * Math.abs(scores[best]);
      int first = 0;
      while (first < best && !(scores[first] >= tied)) {
        first++;
      }
      return owners[first];
    }

    /**
     * Returns the probability of each cluster, for a point that has {@code noise} times the usual
     * variance.
     */
    public double[] probabilities(double[] squares, double noise) {
      for (int m = 0; m < scores.length; m++) {
        scores[m] = logShares[m] + logLikelihood(squares, m) / (temperature * noise);
      }
      Vectors.softmax(scores);
      for (int m = 0; reliability < 1 && m < scores.length; m++) {
        scores[m] = reliability * scores[m] + (1 - reliability) * shares[m];
      }
      return byCluster(scores);
    }

    /** Returns the squared distance to the nearest component of a cluster. */
    public double nearest(double[] squares, int cluster) {
      double least = Double.POSITIVE_INFINITY;
      for (int m = 0; m < owners.length; m++) {
        least = owners[m] == cluster ? Math.min(least, squares[m]) : least;
      }
      return least;
    }

    private double logLikelihood(double[] squares, int component) {
      return logHeights[component] - squares[component] / (2 * variances[component]);
    }
  }
}
