package io.tvs.core.divide;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.search.Search;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Every row of a group, on the leading components of the group's own variable features.
 *
 * @param data the group's rows
 * @param features the columns that the components read
 * @param loadings features × d
 * @param scores rows × d
 * @param unseen the rows that had no part in the components
 * @param residuals the sum of squares that the components leave of each of those
 * @param correlated whether the first component is more than independent noise gives
 */
record GroupSpace(
    DataMatrix data,
    int[] features,
    Matrix loadings,
    Matrix scores,
    int[] unseen,
    double[] residuals,
    boolean correlated) {
  /** Rows that choose the features and the components. A type of 1% has thirty among them. */
  private static final int ROWS = 3000;

  /** Each further feature adds noise, in which a rare type's component is lost. */
  private static final int FEATURES = 600;

  /** Splits that these components miss are found one level down. */
  private static final int COMPONENTS = 22;

  /** More components than one for this many rows would separate any partition. */
  private static final int ROWS_PER_COMPONENT = 20;

  /** A component stands out if its variance is this many times the last one's, or the noise's. */
  private static final double STANDS_OUT = 1.25;

  /** Rows placed in one product. */
  private static final int BLOCK = 256;

  /** A feature takes few values if a hundred rows show fewer than this many. */
  private static final int FEW_VALUES = 80;

  /**
   * Rows stand apart if their log residual lies this many robust standard deviations above the
   * median. One in a million does by chance.
   */
  private static final double APART = 4.75;

  /** Rows that stand apart, and the others beside them, in a second look. */
  private static final int MOST_APART = 200;

  private static final int BESIDE = 1000;

  /** Returns the space, or nothing if the rows are all alike. */
  static Optional<GroupSpace> of(DataMatrix data, Seed seed, Context context) {
    return of(data, Vectors.sample(data.rows(), ROWS, seed), seed, context);
  }

  /**
   * Returns a space in which the rows that this one describes worst have more say, if enough of
   * them stand apart. A type too rare to turn a component shows only in them.
   */
  Optional<GroupSpace> secondLook(Seed seed, Context context) {
    int[] apart = Vectors.pick(unseen, standingApart(residuals));
    return apart.length < GapSearch.LEAST_PART
        ? Optional.empty()
        : of(
            data,
            IntStream.concat(
                    Arrays.stream(apart), Arrays.stream(Vectors.sample(data.rows(), BESIDE, seed)))
                .distinct()
                .sorted()
                .toArray(),
            seed,
            context);
  }

  /** Returns the places of the largest sums of squares, if they lie far above the rest. */
  static int[] standingApart(double[] squares) {
    if (squares.length == 0) {
      return new int[0];
    }
    double[] logs =
        Arrays.stream(squares)
            .map(square -> Math.log(Math.max(Double.MIN_NORMAL, square)))
            .toArray();
    double median = Vectors.median(logs);
    double spread =
        1.4826 * Vectors.median(Arrays.stream(logs).map(log -> Math.abs(log - median)).toArray());
    return Arrays.stream(Vectors.largest(logs, Math.min(MOST_APART, logs.length)))
        .filter(i -> logs[i] > median + APART * spread)
        .toArray();
  }

  private static Optional<GroupSpace> of(DataMatrix data, int[] rows, Seed seed, Context context) {
    Workers workers = context.workers();
    DataMatrix sample = RowSubset.of(data, rows);
    ColumnMoments moments = sample.moments(workers);
    int[] features = VariableFeatures.of(moments, FEATURES);
    if (features.length == 0) {
      return Optional.empty();
    }
    FloatMatrix table = Normalisation.PLAIN.of(sample, moments, features, workers);
    Components components = Components.of(table, COMPONENTS, context.kernels(), seed);
    int[] kept = Vectors.range(standingOut(components, data.rows()));
    Matrix loadings =
        components.loadings(table, context.kernels()).gatherColumns(kept, Workers.serial());
    Matrix scores = Matrix.zeros(data.rows(), kept.length);
    for (int s = 0; s < rows.length; s++) {
      System.arraycopy(
          components.scores().values(),
          s * components.count(),
          scores.values(),
          rows[s] * kept.length,
          kept.length);
    }
    int[] rest =
        IntStream.range(0, data.rows()).filter(i -> Arrays.binarySearch(rows, i) < 0).toArray();
    GroupSpace space =
        new GroupSpace(
            data,
            features,
            loadings,
            scores,
            rest,
            new double[rest.length],
            components.overNoise(0) > Search.CORRELATED);
    workers.forRanges(
        rest.length, BLOCK, (from, to) -> space.place(from, to, moments, context.kernels()));
    return Optional.of(space);
  }

  /** Fills in the scores and residuals of a range of the unseen rows. */
  private void place(int from, int to, ColumnMoments moments, LinearAlgebra.Kernels kernels) {
    int d = scores.columns();
    FloatMatrix axes = FloatMatrix.zeros(features.length, d);
    Vectors.narrow(loadings.values(), axes.values(), 0);
    FloatMatrix block =
        Normalisation.PLAIN.of(
            RowSubset.of(data, Arrays.copyOfRange(unseen, from, to)),
            moments,
            features,
            Workers.serial());
    FloatMatrix placed = FloatMatrix.zeros(to - from, d);
    kernels.multiply(block, axes, placed);
    double[] row = new double[features.length];
    double[] point = new double[d];
    for (int r = 0; r < placed.rows(); r++) {
      block.readRow(r, row);
      placed.readRow(r, point);
      System.arraycopy(point, 0, scores.values(), unseen[from + r] * d, d);
      residuals[from + r] = Vectors.dot(row, row) - Vectors.dot(point, point);
    }
  }

  /**
   * Returns whether a direction is mostly one feature that takes few values. Such a feature has
   * gaps between its values, whatever the samples are.
   */
  boolean isOneCoarseFeature(double[] direction) {
    double[] squares = new double[features.length];
    Arrays.setAll(
        squares,
        f ->
            Math.pow(
                Vectors.dot(
                    loadings.values(), f * direction.length, direction, 0, direction.length),
                2));
    int top = Vectors.argmax(squares);
    if (2 * squares[top] < Vectors.sum(squares)) {
      return false;
    }
    double[] values =
        RowSubset.of(data, Vectors.sample(data.rows(), 100, new Seed(1)))
            .gatherColumns(new int[] {features[top]}, Workers.serial())
            .values();
    return 100 * Arrays.stream(values).distinct().count() < (long) FEW_VALUES * values.length;
  }

  private static int standingOut(Components components, int rows) {
    double last = components.squares()[components.count() - 1];
    int count = components.count() < COMPONENTS ? components.count() : 2;
    while (count < components.count()
        && (components.squares()[count] > STANDS_OUT * last
            || components.overNoise(count) > 2 * STANDS_OUT)) {
      count++;
    }
    return Math.min(count, Math.max(2, rows / ROWS_PER_COMPONENT));
  }
}
