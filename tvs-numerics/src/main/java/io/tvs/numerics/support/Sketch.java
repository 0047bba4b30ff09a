package io.tvs.numerics.support;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.numerics.Points;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A random subset of the rows, on which work too costly for all of them can be done and then
 * lifted.
 */
public final class Sketch {
  /**
   * 128 MB of doubles: what a sketch may take whatever the heap, so that results do not depend on
   * it.
   */
  private static final long MAX_CELLS = 1 << 24;

  /** Fewer rows say too little, however wide the data. */
  private static final int LEAST_ROWS = 400;

  private final DataMatrix all;
  private final int[] rows;
  private final DataMatrix data;
  private final ColumnMoments moments;

  private Sketch(DataMatrix all, int[] rows, DataMatrix data, ColumnMoments moments) {
    this.all = all;
    this.rows = rows;
    this.data = data;
    this.moments = moments;
  }

  /**
   * Returns a sketch of at most {@code maxRows} rows; the data themselves if they are no larger.
   */
  public static Sketch of(
      DataMatrix data, ColumnMoments moments, int maxRows, Seed seed, Workers workers) {
    int size = (int) Math.min(maxRows, Math.max(LEAST_ROWS, MAX_CELLS / data.columns()));
    int[] rows = Vectors.sample(data.rows(), size, seed.split("sketch"));
    if (rows.length == data.rows()) {
      return new Sketch(data, rows, data, moments);
    }
    Matrix sample = data.gatherRows(rows, workers);
    return new Sketch(data, rows, sample, sample.moments(workers));
  }

  public DataMatrix data() {
    return data;
  }

  public ColumnMoments moments() {
    return moments;
  }

  /** Returns the rows of the whole that the sketch holds, in increasing order. */
  public int[] rows() {
    return rows;
  }

  public boolean isWhole() {
    return rows.length == all.rows();
  }

  /** Extends a partition of the sketch to every row, by the nearest centre over all features. */
  public Partition lift(Partition partition, Workers workers) {
    if (isWhole()) {
      return partition;
    }
    Matrix shifts = data.clusterSums(partition, workers);
    double[] thresholds = new double[shifts.rows()];
    for (int c = 0; c < shifts.rows(); c++) {
      for (int j = 0; j < shifts.columns(); j++) {
        double shift =
            moments.varies(j) ? shifts.get(c, j) / partition.size(c) - moments.mean()[j] : 0;
        shifts.set(c, j, shift);
        thresholds[c] += shift * (moments.mean()[j] + shift / 2);
      }
    }
    Matrix products = all.multiply(shifts, workers);
    return lift(
        partition,
        i -> {
          double[] scores = products.row(i);
          Vectors.addScaled(thresholds, -1, scores);
          return Vectors.argmax(scores);
        });
  }

  /** Extends a partition of the sketch to every row, by the nearest centre in a projection. */
  public Partition lift(Partition partition, Projection projection, Workers workers) {
    if (isWhole()) {
      return partition;
    }
    Matrix points = projection.apply(all, workers);
    int[] nearest =
        Points.nearest(points, Points.centres(points.gatherRows(rows, workers), partition));
    return lift(partition, i -> nearest[i]);
  }

  /** The sketch's own rows keep their labels, so no cluster is lost. */
  private Partition lift(Partition partition, IntUnaryOperator rule) {
    int[] labels = new int[all.rows()];
    Arrays.setAll(labels, rule);
    for (int s = 0; s < rows.length; s++) {
      labels[rows[s]] = partition.label(s);
    }
    return Partition.of(labels);
  }
}
