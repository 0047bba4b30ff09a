package io.tvs.numerics.support.partition;

import io.tvs.api.Matrix;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** k-means++ (Arthur and Vassilvitskii 2007): each centre is drawn by squared distance. */
public final class Seeding {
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

  private static void claim(
      Matrix points, double[] centre, int cluster, int[] labels, double[] distances) {
    for (int i = 0; i < labels.length; i++) {
      double distance = Vectors.squaredDistance(points, i, centre);
      if (distance < distances[i]) {
        distances[i] = distance;
        labels[i] = cluster;
      }
    }
  }
}
