package io.tvs.core;

import io.tvs.api.Centres;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The centres of a partition and each sample's confidence. Both rest on leave-one-out distances: in
 * many dimensions a sample is always nearest to a centre that it helped to place.
 */
record Calibration(Centres centres, double[] confidence) {
  /** Keeps the variance positive when every cluster is a single point. */
  private static final double LEAST_VARIANCE = 1e-12;

  private static final int EM_STEPS = 12;
  private static final int FITTED_SAMPLES = 20_000;

  static Calibration of(Matrix points, Partition partition) {
    int n = points.rows();
    int k = partition.clusters();
    double[][] means = Points.centres(points, partition);
    double[] shares =
        Arrays.stream(partition.sizes()).mapToDouble(size -> (double) size / n).toArray();
    Matrix distances = Matrix.zeros(n, k);
    for (int i = 0; i < n; i++) {
      for (int c = 0; c < k; c++) {
        double stretch =
            c == partition.label(i) && partition.size(c) > 1
                ? partition.size(c) / (partition.size(c) - 1.0)
                : 1;
        distances.set(i, c, stretch * stretch * Vectors.squaredDistance(points, i, means[c]));
      }
    }
    double variance =
        Math.max(
            variance(distances, partition),
            Math.max(Double.MIN_NORMAL, LEAST_VARIANCE * Points.totalSquares(points) / n));

    double[] confidence = new double[n];
    for (int i = 0; i < n; i++) {
      int own = partition.label(i);
      double sum = 0;
      for (int c = 0; c < k; c++) {
        sum += shares[c] * Math.exp((distances.get(i, own) - distances.get(i, c)) / (2 * variance));
      }
      confidence[i] = shares[own] / sum;
    }
    Centres nearest = new Centres(Matrix.of(means), shares, variance, false);
    Centres likeliest = new Centres(nearest.means(), shares, variance, true);
    return new Calibration(
        misplaced(likeliest, points, partition) < misplaced(nearest, points, partition)
            ? likeliest
            : nearest,
        confidence);
  }

  /**
   * Between spherical clusters D apart, the margin d²(rival) − d²(own) has mean D² and variance
   * 4σ²D². This solves that for σ², pooled over each cluster and its nearest rival.
   */
  private static double variance(Matrix distances, Partition partition) {
    int k = partition.clusters();
    Matrix sums = distances.clusterSums(partition, Workers.serial());
    int[] rival = new int[k];
    double[] margin = new double[k];
    for (int c = 0; c < k; c++) {
      double[] closeness = sums.row(c);
      Vectors.scale(closeness, -1);
      closeness[c] = Double.NEGATIVE_INFINITY;
      rival[c] = Vectors.argmax(closeness);
      margin[c] = (sums.get(c, rival[c]) - sums.get(c, c)) / partition.size(c);
    }
    double unit = Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(margin));
    // The mean margin settles long before this many samples are seen.
    int[] rows = Vectors.sample(distances.rows(), FITTED_SAMPLES, new Seed(0));
    int[] labels = Vectors.pick(partition.labels(), rows);
    double[] margins =
        IntStream.range(0, rows.length)
            .mapToDouble(
                s ->
                    (distances.get(rows[s], rival[labels[s]]) - distances.get(rows[s], labels[s]))
                        / unit)
            .toArray();
    double[] priors =
        IntStream.range(0, k)
            .mapToDouble(c -> Math.log((double) partition.size(c) / partition.size(rival[c])))
            .toArray();
    double variance = 0;
    for (int step = 0; step < EM_STEPS; step++) {
      variance = refit(margins, labels, priors, variance);
    }
    return unit * variance;
  }

  /**
   * One step of EM. Hard labels cut off the overlap and so understate the variance; here a sample
   * may belong to its rival, where its margin has the opposite mean. A variance of 0 trusts the
   * labels.
   */
  private static double refit(double[] margins, int[] labels, double[] priors, double variance) {
    double[] sums = new double[priors.length];
    int[] counts = new int[priors.length];
    for (int i = 0; i < margins.length; i++) {
      sums[labels[i]] +=
          margins[i]
              * (variance == 0
                  ? 1
                  : Math.tanh((priors[labels[i]] + margins[i] / (2 * variance)) / 2));
      counts[labels[i]]++;
    }
    double scatter = Vectors.dot(margins, margins);
    for (int c = 0; c < sums.length; c++) {
      scatter -= sums[c] * sums[c] / Math.max(1, counts[c]);
    }
    // With no separation left after leaving samples out, the variance is made large, not negative.
    return scatter <= 0
        ? 0
        : scatter / (4 * Math.max(Vectors.sum(sums), 0.01 * Math.sqrt(scatter * margins.length)));
  }

  private static long misplaced(Centres centres, Matrix points, Partition partition) {
    return IntStream.range(0, points.rows())
        .filter(i -> centres.assign(points.row(i)) != partition.label(i))
        .count();
  }
}
