package io.tvs.numerics.support.partition;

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
    int[] labels = new int[points.rows()];
    workers.forRanges(
        labels.length,
        BLOCK,
        (from, to) -> {
          CentreDistances distances = new CentreDistances(centres);
          for (int i = from; i < to; i++) {
            double[] closeness = distances.from(points, i);
            Vectors.scale(closeness, -1);
            labels[i] = Vectors.argmax(closeness);
          }
        });
    return labels;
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
}
