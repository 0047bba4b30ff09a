package io.tvs.numerics.support.partition;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** k-means++ (Arthur and Vassilvitskii 2007): each centre is drawn by squared distance. */
public final class Seeding {
  /** Draws among which a further centre is chosen. */
  private static final int DRAWS = 3;

  private Seeding() {}

  /** Returns each point's nearest centre. */
  public static int[] of(Matrix points, int clusters, SplittableRandom random) {
    int[] labels = new int[points.rows()];
    double[] distances = new double[labels.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int c = 0; c < clusters; c++) {
      claim(
          points,
          points.row(c == 0 ? random.nextInt(labels.length) : Vectors.draw(distances, random)),
          c,
          labels,
          distances);
    }
    return labels;
  }

  /**
   * Adds centres to those that some points have, and moves the points that lie nearer to a new one.
   * Each is the best of a few draws by weighted squared distance.
   *
   * @param labels each point's centre, below {@code from}
   * @param distances its squared distance to that centre
   */
  static void extend(
      Matrix points,
      double[] weights,
      int[] labels,
      double[] distances,
      int from,
      int to,
      SplittableRandom random) {
    for (int c = from; c < to; c++) {
      double[] chances = distances.clone();
      Vectors.multiply(weights, chances);
      double[] best = {};
      double most = -1;
      for (int draw = 0; draw < DRAWS; draw++) {
        double[] centre = points.row(Vectors.draw(chances, random));
        double gain = gain(points, weights, centre, distances);
        if (gain > most) {
          most = gain;
          best = centre;
        }
      }
      claim(points, best, c, labels, distances);
    }
  }

  private static double gain(Matrix points, double[] weights, double[] centre, double[] distances) {
    double gain = 0;
    for (int i = 0; i < distances.length; i++) {
      double saved = distances[i] - Vectors.squaredDistance(points, i, centre);
      gain += weights[i] * (saved + Math.abs(saved));
    }
    return gain;
  }

  private static void claim(
      Matrix points, double[] centre, int cluster, int[] labels, double[] distances) {
    Workers.serial().checkCancelled();
    for (int i = 0; i < labels.length; i++) {
      double distance = Vectors.squaredDistance(points, i, centre);
      if (distance < distances[i]) {
        distances[i] = distance;
        labels[i] = cluster;
      }
    }
  }
}
