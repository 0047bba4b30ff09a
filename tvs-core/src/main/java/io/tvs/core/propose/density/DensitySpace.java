package io.tvs.core.propose.density;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.embedding.PrincipalAxes;
import io.tvs.core.embedding.VariableFeatures;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Every row of a group's sample, on the leading components of the group's own variable features.
 *
 * @param loadings features × d
 */
record DensitySpace(PrincipalAxes axes, Matrix loadings, PrincipalAxes.Placement placed) {
  /** Each further feature adds noise, in which a rare type's component is lost. */
  private static final int FEATURES = 600;

  /** Splits that these components miss are found one level down. */
  private static final int COMPONENTS = 22;

  /** More components than one for this many rows would separate any partition. */
  private static final int ROWS_PER_COMPONENT = 20;

  /** A component stands out if its variance is this many times the last one's, or the noise's. */
  private static final double STANDS_OUT = 1.25;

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

  /** Returns the space of the components of a sketch, in which some feature must vary. */
  static DensitySpace of(Sketch sketch, Seed seed, Context context) {
    PrincipalAxes axes =
        PrincipalAxes.of(
            sketch,
            Normalisation.PLAIN,
            VariableFeatures.of(sketch.moments(), FEATURES),
            COMPONENTS,
            seed,
            context);
    Matrix loadings = axes.loadings(standingOut(axes.components(), sketch.all().rows()), context);
    return new DensitySpace(axes, loadings, axes.place(loadings, context));
  }

  DataMatrix data() {
    return axes.sketch().all();
  }

  Matrix scores() {
    return placed.scores();
  }

  /**
   * Returns a space in which the rows that this one describes worst have more say, if enough of
   * them stand apart. A type too rare to turn a component shows only in them.
   */
  Optional<DensitySpace> secondLook(Seed seed, Context context) {
    int[] apart = Vectors.pick(placed.others(), standingApart(placed.residuals()));
    if (apart.length < GapSearch.LEAST_PART) {
      return Optional.empty();
    }
    int[] rows =
        IntStream.concat(
                Arrays.stream(apart), Arrays.stream(Vectors.sample(data().rows(), BESIDE, seed)))
            .distinct()
            .sorted()
            .toArray();
    return Optional.of(axes.sketch().withRows(rows, context.workers()))
        .filter(sketch -> sketch.moments().varying().length > 0)
        .map(sketch -> of(sketch, seed, context));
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

  /**
   * Returns whether a direction is mostly one feature that takes few values. Such a feature has
   * gaps between its values, whatever the samples are.
   */
  boolean isOneCoarseFeature(double[] direction) {
    double[] squares = new double[loadings.rows()];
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
        RowSubset.of(axes.table(), Vectors.sample(axes.table().rows(), 100, new Seed(1)))
            .gatherColumns(new int[] {top}, Workers.serial())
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
