package io.tvs.core.tree;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.noise.CrossFit;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The variance of a partition's clusters and each sample's confidence. Both rest on leave-one-out
 * distances: in many dimensions a sample is always nearest to a centre that it helped to place.
 */
public record Calibration(double variance, double[] confidence) {
  /** Keeps the variance positive when every cluster is a single point. */
  private static final double LEAST_VARIANCE = 1e-12;

  /** One number is fitted, from a start that is near it unless the clusters overlap widely. */
  private static final int EM_STEPS = 12;

  /** A variance from this many samples has a standard error of 2%. */
  private static final int FITTED_SAMPLES = 5000;

  /** Rows in a thread's unit of work. */
  private static final int BLOCK = 4096;

  /** Returns the one variance, along the lines between centres, that suits some clusters. */
  static double variance(Matrix points, Labels labels) {
    return positiveVariance(CrossFit.leftOutOfCentres(points, labels), labels, margins -> margins);
  }

  /**
   * Returns each point's probability of its own cluster, with the point left out of that centre.
   */
  public static double[] confidence(
      Matrix points, Labels labels, ClusterMixture mixture, Workers workers) {
    double[] confidence = new double[points.rows()];
    workers.forRanges(
        confidence.length,
        BLOCK,
        (from, to) -> {
          ClusterMixture.Scorer scorer = mixture.scorer();
          for (int i = from; i < to; i++) {
            int own = labels.label(i);
            double[] squares = scorer.squares(points, i);
            for (int m = 0; m < squares.length; m++) {
              squares[m] *= mixture.owners()[m] == own ? CrossFit.stretch(labels.size(own)) : 1;
            }
            confidence[i] = scorer.probabilities(squares, 1)[own];
          }
        });
    return confidence;
  }

  /** Calibrates on n × K squared distances from fits that held each sample out. */
  public static Calibration heldOut(Matrix distances, Labels partition) {
    double variance = positiveVariance(distances, partition, Calibration::mirrored);
    double[] shares = partition.shares();
    double[] confidence = new double[distances.rows()];
    for (int i = 0; i < confidence.length; i++) {
      double[] logs = distances.row(i);
      Arrays.setAll(logs, c -> Math.log(shares[c]) - logs[c] / (2 * variance));
      Vectors.softmax(logs);
      confidence[i] = logs[partition.label(i)];
    }
    return new Calibration(variance, confidence);
  }

  /**
   * Only small margins make errors, so a long tail of large ones is replaced by their mirror image.
   */
  private static double[] mirrored(double[] margins) {
    double[] sorted = margins.clone();
    Arrays.sort(sorted);
    for (int i = 0; i < sorted.length / 2; i++) {
      sorted[sorted.length - 1 - i] =
          Math.min(sorted[sorted.length - 1 - i], 2 * sorted[sorted.length / 2] - sorted[i]);
    }
    return sorted;
  }

  private static double positiveVariance(
      Matrix distances, Labels partition, UnaryOperator<double[]> shape) {
    return Math.max(
        variance(distances, partition, shape),
        Math.max(
            Double.MIN_NORMAL,
            LEAST_VARIANCE * Vectors.sum(distances.values()) / distances.rows()));
  }

  /**
   * Between spherical clusters D apart, the margin d²(rival) − d²(own) has mean D² and variance
   * 4σ²D². This solves that for σ², for each cluster against its nearest rival, and averages.
   */
  private static double variance(
      Matrix distances, Labels partition, UnaryOperator<double[]> shape) {
    int k = partition.clusters();
    Matrix sums = partition.sums(distances, Workers.serial());
    int[] rival = new int[k];
    double[] margin = new double[k];
    for (int c = 0; c < k; c++) {
      double[] closeness = sums.row(c);
      Vectors.scale(closeness, -1);
      closeness[c] = Double.NEGATIVE_INFINITY;
      rival[c] = Vectors.argmax(closeness);
      margin[c] = (sums.get(c, rival[c]) - sums.get(c, c)) / partition.size(c);
    }
    // Margins may cancel exactly, and the distances then give the unit that keeps squares in range.
    double widest = Vectors.largestMagnitude(margin);
    double unit =
        Math.max(
            Double.MIN_NORMAL, widest > 0 ? widest : Vectors.largestMagnitude(distances.values()));
    double[] logs = new double[k];
    for (int c = 0; c < k; c++) {
      int own = c;
      // The mean margin settles long before this many samples are seen.
      double[] margins =
          shape.apply(
              Arrays.stream(
                      Vectors.pick(
                          partition.members(c),
                          Vectors.sample(partition.size(c), FITTED_SAMPLES, new Seed(0))))
                  .mapToDouble(i -> (distances.get(i, rival[own]) - distances.get(i, own)) / unit)
                  .toArray());
      double variance = 0;
      for (int step = 0; step < EM_STEPS; step++) {
        variance =
            refit(
                margins, Math.log((double) partition.size(c) / partition.size(rival[c])), variance);
      }
      logs[c] = Math.log(Math.max(Double.MIN_NORMAL, variance));
    }
    // One cluster that is a scatter of odd samples must not set the confidence of all the others.
    double[] each =
        Vectors.pick(
            logs,
            Vectors.pick(
                partition.toArray(),
                Vectors.sample(partition.samples(), FITTED_SAMPLES, new Seed(0))));
    double median = Vectors.median(each);
    return unit
        * Math.exp(
            Arrays.stream(each)
                .map(log -> Math.max(median - 1, Math.min(median + 1, log)))
                .average()
                .orElseThrow());
  }

  /**
   * One step of EM. Hard labels cut off the overlap and so understate the variance; here a sample
   * may belong to its rival, where its margin has the opposite mean. A variance of 0 trusts the
   * labels.
   */
  private static double refit(double[] margins, double prior, double variance) {
    double sum = 0;
    for (double margin : margins) {
      sum += margin * (variance == 0 ? 1 : 1 - 2 / (1 + Math.exp(prior + margin / (2 * variance))));
    }
    double scatter = Vectors.dot(margins, margins) - sum * sum / margins.length;
    // With no separation left after leaving samples out, the variance is made large, not negative.
    return scatter <= 0
        ? 0
        : scatter / (4 * Math.max(sum, 0.01 * Math.sqrt(scatter * margins.length)));
  }
}
