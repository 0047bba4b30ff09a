package io.tvs.core;

import io.tvs.api.Centres;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.numerics.Points;
import io.tvs.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The centres of a partition and each sample's confidence. Both rest on leave-one-out distances: in
 * many dimensions a sample is always nearest to a centre that it helped to place.
 */
record Calibration(Centres centres, double[] confidence) {
  /** Keeps the variance positive when every cluster is a single point. */
  private static final double LEAST_VARIANCE = 1e-12;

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
    double scatter = 0;
    double separation = 0;
    for (int i = 0; i < distances.rows(); i++) {
      int c = partition.label(i);
      double deviation = (distances.get(i, rival[c]) - distances.get(i, c) - margin[c]) / unit;
      scatter += deviation * deviation;
      separation += margin[c] / unit;
    }
    // With no separation left after leaving samples out, the variance is made large, not negative.
    return scatter == 0
        ? 0
        : unit * scatter / (4 * Math.max(separation, 0.01 * Math.sqrt(scatter * distances.rows())));
  }

  private static long misplaced(Centres centres, Matrix points, Partition partition) {
    return IntStream.range(0, points.rows())
        .filter(i -> centres.assign(points.row(i)) != partition.label(i))
        .count();
  }
}
