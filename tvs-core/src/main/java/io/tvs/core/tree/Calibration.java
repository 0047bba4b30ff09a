package io.tvs.core.tree;

import io.tvs.api.Centres;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.noise.CrossFit;
import io.tvs.core.rows.Labels;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The centres of a partition and each sample's confidence. Both rest on leave-one-out distances: in
 * many dimensions a sample is always nearest to a centre that it helped to place.
 */
public record Calibration(Centres centres, double[] confidence) {
  /** Keeps the variance positive when every cluster is a single point. */
  private static final double LEAST_VARIANCE = 1e-12;

  /** One number is fitted, from a start that is near it unless the clusters overlap widely. */
  private static final int EM_STEPS = 12;

  /** A variance from this many samples has a standard error of 2%. */
  private static final int FITTED_SAMPLES = 5000;

  /** Rows in a thread's unit of work. */
  private static final int BLOCK = 4096;

  /**
   * Returns the centres of some clusters. If the rows are a uniform sample, a point goes to its
   * nearest centre unless the most probable one gives back more labels. Otherwise the weights give
   * the clusters' shares, and it goes to the most probable.
   *
   * @param weights how many rows each row stands for, up to a common factor
   */
  public static Centres centres(Matrix points, Labels labels, double[] weights) {
    Centres nearest =
        of(
            labels.centres(points),
            CrossFit.leftOutOfCentres(points, labels),
            labels,
            margins -> margins);
    double[] shares = new double[labels.clusters()];
    IntStream.range(0, weights.length).forEach(i -> shares[labels.label(i)] += weights[i]);
    Vectors.scale(shares, 1 / Vectors.sum(shares));
    Centres likeliest = new Centres(nearest.means(), shares, nearest.variance(), true);
    boolean uniform = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
    return !uniform || misplaced(likeliest, points, labels) < misplaced(nearest, points, labels)
        ? likeliest
        : nearest;
  }

  /**
   * Returns each point's probability of its own cluster, with the point left out of that centre.
   */
  public static double[] confidence(
      Matrix points, Labels labels, Centres centres, Workers workers) {
    double[] confidence = new double[points.rows()];
    workers.forRanges(
        confidence.length,
        BLOCK,
        (from, to) -> {
          CentreDistances distances = new CentreDistances(centres.means());
          for (int i = from; i < to; i++) {
            confidence[i] =
                probabilities(CrossFit.leftOut(distances.from(points, i), labels, i), centres)[
                    labels.label(i)];
          }
        });
    return confidence;
  }

  /** Calibrates on n × K squared distances from fits that held each sample out. */
  public static Calibration heldOut(Matrix means, Matrix distances, Labels partition) {
    Centres centres = of(means, distances, partition, Calibration::mirrored);
    return new Calibration(
        centres,
        IntStream.range(0, distances.rows())
            .mapToDouble(i -> probabilities(distances.row(i), centres)[partition.label(i)])
            .toArray());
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

  private static double[] probabilities(double[] squares, Centres centres) {
    double[] shares = centres.shares();
    Arrays.setAll(squares, c -> Math.log(shares[c]) - squares[c] / (2 * centres.variance()));
    Vectors.softmax(squares);
    return squares;
  }

  private static Centres of(
      Matrix means, Matrix distances, Labels partition, UnaryOperator<double[]> shape) {
    int n = distances.rows();
    double variance =
        Math.max(
            variance(distances, partition, shape),
            Math.max(Double.MIN_NORMAL, LEAST_VARIANCE * Vectors.sum(distances.values()) / n));
    return new Centres(means, partition.shares(), variance, false);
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

  private static long misplaced(Centres centres, Matrix points, Labels partition) {
    int[] assigned = CentreDistances.assign(points, centres, Workers.serial());
    return IntStream.range(0, assigned.length)
        .filter(i -> assigned[i] != partition.label(i))
        .count();
  }
}
