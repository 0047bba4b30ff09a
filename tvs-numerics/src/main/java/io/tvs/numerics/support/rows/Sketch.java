package io.tvs.numerics.support.rows;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.numerics.support.components.Reduction;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import java.util.stream.IntStream;

/**
 * Some rows of a matrix, on which work too costly for all of them can be done.
 *
 * @param all the matrix
 * @param rows the rows that the sketch holds, in increasing order
 * @param data those rows
 * @param moments of those rows
 */
public record Sketch(DataMatrix all, int[] rows, DataMatrix data, ColumnMoments moments) {
  /** Enough to see a cluster of 2%, and few enough for methods that cost the square of it. */
  public static final int ROWS = 2000;

  /**
   * 128 MB of doubles: what a sketch may take whatever the heap, so that results do not depend on
   * it.
   */
  private static final long MAX_CELLS = 1 << 24;

  /** Fewer rows say too little, however wide the data. */
  private static final int LEAST_ROWS = 400;

  /** Data are held sparse if fewer than one cell in this many is filled. */
  private static final int SPARSE = 3;

  private static final int PROBED_ROWS = 16;

  /**
   * Returns a random sketch that is small enough to be made dense; the data themselves if they are.
   */
  public static Sketch of(
      DataMatrix data, ColumnMoments moments, int maxRows, Seed seed, Workers workers) {
    int size = height(maxRows, moments.varying().length);
    return of(data, moments, Vectors.sample(data.rows(), size, seed.split("sketch")), workers);
  }

  /**
   * As {@link #of(DataMatrix, int, int[], Workers)}, with no pass over dense data that are their
   * own sketch.
   */
  public static Sketch of(DataMatrix data, ColumnMoments moments, int[] rows, Workers workers) {
    int features = moments.varying().length;
    return rows.length == data.rows() && !isSparse(data, features)
        ? whole(data, moments)
        : of(data, features, rows, workers);
  }

  /**
   * Returns a copy of some rows, which is sparse if most values are zero.
   *
   * @param features how many columns count in that share
   */
  public static Sketch of(DataMatrix data, int features, int[] rows, Workers workers) {
    DataMatrix sample =
        isSparse(data, features)
            ? Nonzeros.copy(data, rows)
            : rows.length == data.rows() ? data : data.gatherRows(rows, workers);
    return new Sketch(data, rows, sample, sample.moments(workers));
  }

  /** Returns the sketch of some rows without a copy. */
  public static Sketch view(DataMatrix data, int[] rows, Workers workers) {
    DataMatrix view = RowSubset.of(data, rows);
    return new Sketch(data, rows, view, view.moments(workers));
  }

  /** Returns the data as their own sketch, without a copy. */
  public static Sketch whole(DataMatrix data, ColumnMoments moments) {
    return new Sketch(data, Vectors.range(data.rows()), data, moments);
  }

  /** Returns the random rows of a sketch, whose number goes by the cells that are not zero. */
  public static int[] draw(DataMatrix data, Seed seed) {
    return Vectors.sample(data.rows(), height(ROWS, filled(data)), seed.split("sketch"));
  }

  /** Returns how many rows of this many cells a sketch may hold, at most {@code maxRows}. */
  public static int height(int maxRows, double cells) {
    return (int) Math.min(maxRows, Math.max(LEAST_ROWS, MAX_CELLS / Math.max(1, cells)));
  }

  /** Returns whether few cells of a row are filled, beside some number of features. */
  public static boolean isSparse(DataMatrix data, int features) {
    return SPARSE * filled(data) < features;
  }

  /** Returns about how many cells of a row are not zero. */
  private static double filled(DataMatrix data) {
    Nonzeros row = new Nonzeros(data);
    return IntStream.range(0, PROBED_ROWS)
        .map(s -> row.read((int) ((2L * s + 1) * data.rows() / (2 * PROBED_ROWS))))
        .average()
        .orElseThrow();
  }

  /** Returns a sketch of other rows of the same matrix. */
  public Sketch withRows(int[] others, Workers workers) {
    return of(all, moments.varying().length, others, workers);
  }

  /** Returns this sketch, or refuses it if it cannot hold K clusters. */
  public Sketch holding(int clusters) {
    if (rows.length < clusters || moments.varying().length == 0) {
      throw new InputException(
          Message.of(
              "a random "
                  + rows.length
                  + " of the samples are too few or too alike for "
                  + clusters
                  + " clusters; try ",
              Setting.METHOD.is("kmeans")));
    }
    return this;
  }

  /**
   * Returns at most {@code count} columns that vary, those of most variance, in increasing order.
   */
  public int[] mostVariable(int count) {
    return mostVariable(moments, count);
  }

  /** As {@link #mostVariable(int)}, for any data. */
  public static int[] mostVariable(ColumnMoments moments, int count) {
    int[] varying = moments.varying();
    return count >= varying.length
        ? varying
        : Vectors.pick(varying, Vectors.largest(Vectors.pick(moments.variance(), varying), count));
  }

  public boolean isWhole() {
    return rows.length == all.rows();
  }

  /** Extends a partition of the sketch to every row, by the nearest centre over all features. */
  public Partition lift(Partition partition, Workers workers) {
    if (isWhole()) {
      return partition;
    }
    // The nearest centre is the same within the span of the centres.
    Projection centred = Projection.onto(moments.varying(), moments);
    return lift(
        partition,
        centred.withWeights(
            Matrix.of(
                    Reduction.spanOfCentres(centred, data, partition, workers)
                        .toArray(double[][]::new))
                .transposed()),
        workers);
  }

  /** Extends a partition of the sketch to every row, by the nearest centre in a projection. */
  public Partition lift(Partition partition, Projection projection, Workers workers) {
    return isWhole()
        ? partition
        : CentreDistances.lift(partition, rows, projection.apply(all, workers));
  }
}
