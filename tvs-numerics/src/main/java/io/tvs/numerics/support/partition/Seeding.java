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

  private final Matrix points;

  /** The points by coordinate, so that the loops over them become vector instructions. */
  private final double[][] columns;

  /** Prepares to seed some points, as often as wanted. */
  public Seeding(Matrix points) {
    this.points = points;
    columns = new double[points.columns()][points.rows()];
    for (int i = 0; i < points.rows(); i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = points.get(i, j);
      }
    }
  }

  /** Returns each point's nearest centre. */
  public int[] draw(int clusters, SplittableRandom random) {
    int[] labels = new int[points.rows()];
    double[] distances = new double[labels.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int c = 0; c < clusters; c++) {
      claim(
          squares(c == 0 ? random.nextInt(labels.length) : Vectors.draw(distances, random)),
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
  void extend(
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
        double[] squares = squares(Vectors.draw(chances, random));
        double gain = gain(weights, squares, distances);
        if (gain > most) {
          most = gain;
          best = squares;
        }
      }
      claim(best, c, labels, distances);
    }
  }

  /** Returns every point's squared distance from one of them. */
  private double[] squares(int centre) {
    Workers.serial().checkCancelled();
    double[] squares = new double[points.rows()];
    for (double[] column : columns) {
      addSquares(column, column[centre], squares);
    }
    return squares;
  }

  private static void addSquares(double[] column, double centre, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (column[i] - centre) * (column[i] - centre);
    }
  }

  private static double gain(double[] weights, double[] squares, double[] distances) {
    double gain = 0;
    for (int i = 0; i < distances.length; i++) {
      double saved = distances[i] - squares[i];
      gain += weights[i] * (saved + Math.abs(saved));
    }
    return gain;
  }

  private static void claim(double[] squares, int cluster, int[] labels, double[] distances) {
    for (int i = 0; i < labels.length; i++) {
      if (squares[i] < distances[i]) {
        distances[i] = squares[i];
        labels[i] = cluster;
      }
    }
  }
}
