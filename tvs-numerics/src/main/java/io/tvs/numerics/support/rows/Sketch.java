package io.tvs.numerics.support.rows;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.components.Reduction;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  /** Data are held sparse if fewer than one cell in this many is filled. */
  private static final int SPARSE = 3;

  private static final int PROBED_ROWS = 16;

  private final DataMatrix all;
  private final ColumnMoments allMoments;
  private final int[] rows;
  private final DataMatrix data;
  private final ColumnMoments moments;
  private volatile @Nullable Sums last;

  private Sketch(
      DataMatrix all,
      ColumnMoments allMoments,
      int[] rows,
      DataMatrix data,
      ColumnMoments moments) {
    this.all = all;
    this.allMoments = allMoments;
    this.rows = rows;
    this.data = data;
    this.moments = moments;
  }

  /** Returns a sketch that is small enough to be made dense; the data themselves if they are. */
  public static Sketch of(
      DataMatrix data, ColumnMoments moments, int maxRows, Seed seed, Workers workers) {
    int size = height(maxRows, moments.varying().length);
    return of(data, moments, Vectors.sample(data.rows(), size, seed.split("sketch")), workers);
  }

  /** Returns the sketch of some rows, in increasing order. It is sparse if most values are zero. */
  public static Sketch of(DataMatrix data, ColumnMoments moments, int[] rows, Workers workers) {
    boolean whole = rows.length == data.rows();
    DataMatrix sample =
        SPARSE * filled(data) < moments.varying().length
            ? Nonzeros.copy(data, rows)
            : whole ? data : data.gatherRows(rows, workers);
    return new Sketch(data, moments, rows, sample, whole ? moments : sample.moments(workers));
  }

  /** Returns the sketch of some rows without a copy, for work that reads them once or twice. */
  public static Sketch view(DataMatrix data, ColumnMoments moments, int[] rows, Workers workers) {
    DataMatrix view = RowSubset.of(data, rows);
    return new Sketch(data, moments, rows, view, view.moments(workers));
  }

  /** Returns a copy of some rows, as data in their own right: a sketch that is whole. */
  public static Sketch ofRows(DataMatrix data, int[] rows, Workers workers) {
    DataMatrix copy =
        data instanceof SparseRows ? Nonzeros.copy(data, rows) : data.gatherRows(rows, workers);
    ColumnMoments moments = copy.moments(workers);
    return new Sketch(copy, moments, Vectors.range(rows.length), copy, moments);
  }

  /** Returns a view of some of the sketch's own rows, whose moments and cluster sums are known. */
  public Sketch part(int[] some, ColumnMoments own, Partition partition, Matrix sums) {
    DataMatrix view = RowSubset.of(data, some);
    Sketch part = new Sketch(view, own, Vectors.range(some.length), view, own);
    part.last = new Sums(partition, sums);
    return part;
  }

  /** Returns the K × p sums of each cluster. The last answer is kept, so do not change it. */
  public Matrix sums(Partition partition, Workers workers) {
    Sums known = last;
    if (known == null || !known.partition().equals(partition)) {
      known = new Sums(partition, data.clusterSums(partition, workers));
      last = known;
    }
    return known.values();
  }

  /** Returns a sketch that also holds these rows of the whole. */
  public Sketch with(int[] more, Workers workers) {
    int[] both =
        IntStream.concat(Arrays.stream(rows), Arrays.stream(more)).distinct().sorted().toArray();
    return of(all, allMoments, both, workers);
  }

  /** Returns how many rows of this many cells a sketch may hold, at most {@code maxRows}. */
  public static int height(int maxRows, double cells) {
    return (int) Math.min(maxRows, Math.max(LEAST_ROWS, MAX_CELLS / Math.max(1, cells)));
  }

  /** Returns about how many cells of a row are not zero. */
  public static double filled(DataMatrix data) {
    Nonzeros row = new Nonzeros(data);
    return IntStream.range(0, PROBED_ROWS)
        .map(s -> row.read((int) ((2L * s + 1) * data.rows() / (2 * PROBED_ROWS))))
        .average()
        .orElseThrow();
  }

  /** Returns the data that it is a sketch of. */
  public DataMatrix all() {
    return all;
  }

  public ColumnMoments allMoments() {
    return allMoments;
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

  /**
   * Returns a projection whose image of every row is small, and keeps the centres of a partition.
   */
  public Projection reduce(Projection projection, Partition partition, Context context, Seed seed) {
    return Reduction.of(
        projection, all.rows(), data, Optional.of(partition), context, seed.split("reduction"));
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
    return lift(partition, projection.apply(all, workers));
  }

  /** Extends a partition of the sketch to every row, by the nearest centre among their points. */
  public Partition lift(Partition partition, Matrix points) {
    if (isWhole()) {
      return partition;
    }
    int[] nearest =
        Points.nearest(
            points, Points.centres(points.gatherRows(rows, Workers.serial()), partition));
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

  private record Sums(Partition partition, Matrix values) {}
}
