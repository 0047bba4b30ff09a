package io.tvs.numerics.support.partition;

import io.tvs.api.Centres;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Squared distances from points to several centres. They are summed for all centres at once, which
 * the JIT vectorises, and in the order of the coordinates, so each equals the plain sum. One thread
 * uses one.
 */
public final class CentreDistances {
  /** Rows in a thread's unit of work. */
  private static final int BLOCK = 2048;

  /** Each coordinate of every centre. */
  private final double[][] coordinates;

  private final double[] squares;

  /** Takes one centre a row. */
  public CentreDistances(Matrix centres) {
    Matrix turned = centres.transposed();
    coordinates = IntStream.range(0, turned.rows()).mapToObj(turned::row).toArray(double[][]::new);
    squares = new double[centres.rows()];
  }

  /** Returns the cluster of each point, as {@link Centres#assign} gives it. */
  public static int[] assign(Matrix points, Centres centres, Workers workers) {
    Matrix means = centres.means();
    double[] priors =
        Arrays.stream(centres.shares())
            .map(share -> centres.sizeAware() ? Math.log(share) : 0)
            .toArray();
    int[] labels = new int[points.rows()];
    workers.forRanges(
        labels.length,
        BLOCK,
        (from, to) -> {
          CentreDistances distances = new CentreDistances(means);
          for (int i = from; i < to; i++) {
            labels[i] = likeliest(distances.from(points, i), priors, centres.variance());
          }
        });
    return labels;
  }

  /**
   * Extends a partition of some rows to every point, by the nearest centre. Those rows keep their
   * labels, so no cluster is lost.
   */
  public static Partition lift(Partition partition, int[] rows, Matrix points) {
    Matrix centres =
        Matrix.of(Centroids.centres(points.gatherRows(rows, Workers.serial()), partition));
    int[] labels = nearest(points, centres, Workers.serial());
    for (int s = 0; s < rows.length; s++) {
      labels[rows[s]] = partition.label(s);
    }
    return Partition.of(labels);
  }

  /** Returns the nearest centre of each point. */
  public static int[] nearest(Matrix points, Matrix centres, Workers workers) {
    double[] shares = new double[centres.rows()];
    Arrays.fill(shares, 1.0 / shares.length);
    return assign(points, new Centres(centres, shares, 1, false), workers);
  }

  /**
   * Returns a point's squared distance to each centre, in an array that the next call overwrites.
   */
  public double[] from(Matrix points, int row) {
    Arrays.fill(squares, 0);
    for (int j = 0; j < coordinates.length; j++) {
      add(points.get(row, j), coordinates[j], squares);
    }
    return squares;
  }

  private static void add(double value, double[] centres, double[] into) {
    for (int c = 0; c < into.length; c++) {
      double difference = value - centres[c];
      into[c] += difference * difference;
    }
  }

  private static int likeliest(double[] squares, double[] priors, double variance) {
    for (int c = 0; c < squares.length; c++) {
      squares[c] = priors[c] - squares[c] / (2 * variance);
    }
    return Vectors.argmax(squares);
  }
}
