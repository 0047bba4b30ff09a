package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.noise.CrossFit;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The scale on which values are clustered. No rule here depends on the unit of the table.
 *
 * @param reason why it was chosen; empty if the user named it, or the method takes values as they
 *     are
 */
public record ScaleChoice(Preprocessing kind, String reason) {

  /** Spreads that differ by more than this factor are in different units. */
  private static final double NARROW_SPREADS = 4;

  /** Among many features the extremes lie further apart, so the bar is higher. */
  private static final double WIDE_SPREADS = 10;

  /** The 99th percentile over the median is below 3.9 for any Gaussian's positive values. */
  static final double LONG_TAIL = 4;

  /** Values that are logarithms already may have a long tail, but not as long as this. */
  private static final double UNLOGGED_TAIL = 16;

  /** Intensities are almost never exactly zero; counts often are. */
  static final double MANY_ZEROS = 0.05;

  /**
   * A long tail can pass for a cluster, so skewed values must be this much clearer to be left so.
   */
  private static final double BENEFIT = 0.3;

  /** A majority of this many columns stands for that of a wide table. */
  private static final int POLLED = 101;

  /** With fewer features, a sample's total says as much of its kind as of its depth. */
  private static final int LEAST_PANEL = 5;

  /**
   * Two depths are two kinds of sample if this share can be told apart at one total, by this many
   * features.
   */
  private static final double TOLD_APART = 0.9;

  private static final int COMPARED_FEATURES = 500;

  private static final ScaleChoice PLAIN =
      new ScaleChoice(Preprocessing.NONE, "the values are on one scale, with no long tail");
  private static final ScaleChoice UNITS =
      new ScaleChoice(Preprocessing.STANDARDIZE, "the features differ widely in spread");

  static final ScaleChoice WEIGHTED_WORDS =
      new ScaleChoice(
          Preprocessing.TFIDF, "the samples are sparse and of unit length, as after TF-IDF");

  public static ScaleChoice given(Preprocessing kind) {
    return new ScaleChoice(kind, "");
  }

  /** Chooses from finite values. Columns that do not vary have no say. */
  static ScaleChoice choose(Dataset table, ColumnMoments moments, Context context) {
    Workers workers = context.workers();
    ColumnShapes shapes = new ColumnShapes(table, table.matrix(), moments, workers);
    int[] varying = moments.varying();
    if (!table.categories().isEmpty() || ColumnKinds.areRatings(shapes::sample, varying)) {
      return ofTable(shapes);
    }
    ScaleChoice ofNumbers = ofNumbers(table, moments, shapes, context);
    return ofNumbers.suitsTables() && ColumnKinds.haveSay(shapes::sample, varying)
        ? ofTable(shapes)
        : ofNumbers;
  }

  private static ScaleChoice ofTable(ColumnShapes shapes) {
    return byColumn(
        shapes.cofactors(Integer.MAX_VALUE),
        new ScaleChoice(Preprocessing.STANDARDIZE, "there are columns of categories or ratings"));
  }

  private static ScaleChoice ofNumbers(
      Dataset table, ColumnMoments moments, ColumnShapes shapes, Context context) {
    Workers workers = context.workers();
    int[] varying = moments.varying();
    double[] spreads = Vectors.sorted(Vectors.pick(moments.variance(), varying));
    Arrays.setAll(spreads, j -> Math.sqrt(spreads[j]));
    int p = spreads.length;
    if (p == 0) {
      return PLAIN;
    }
    ScaleComparison clarity = new ScaleComparison(shapes, context);
    if (p < Embedding.WIDE) {
      return narrow(shapes, moments, spreads[p - 1] > NARROW_SPREADS * spreads[0], clarity);
    }
    boolean unequal =
        spreads[p * 9 / 10] > WIDE_SPREADS * spreads[p / 10]
            || spreads[p - 1] > WIDE_SPREADS * spreads[p * 9 / 10];
    if (isTwoSided(moments, varying)) {
      return unequal ? byColumn(shapes.cofactors(Integer.MAX_VALUE), UNITS) : PLAIN;
    }
    Histogram values = Histogram.of(table.matrix(), varying, workers);
    boolean counted = !hasNegatives(moments, varying) && values.zeroShare() > MANY_ZEROS;
    if (counted && values.zeroShare() > 0.5 && shapes.rowSizes().haveUnitLength()) {
      return WEIGHTED_WORDS;
    }
    if (wantsLogarithm(values, shapes, moments)) {
      if (!counted && logarithmFlattens(shapes, workers)) {
        return byColumn(shapes.cofactors(Integer.MAX_VALUE), UNITS);
      }
      return !counted
          ? orByShape(
              new ScaleChoice(Preprocessing.LOG, "the values have a long right tail"),
              moments,
              clarity)
          : values.whole()
                  && shapes
                      .rowSizes()
                      .twoDepths()
                      .filter(depths -> thinningJoins(depths, shapes, workers))
                      .isPresent()
              ? new ScaleChoice(
                  Preprocessing.THINNED, "the values are counts at two very different depths")
              : new ScaleChoice(
                  Preprocessing.COUNTS, "the values have many zeros and a long right tail");
    }
    // Where most values are zero, a small spread means a rare feature, not another unit.
    return unequal && values.zeroShare() < 0.5
        ? byColumn(shapes.cofactors(Integer.MAX_VALUE), UNITS)
        : PLAIN;
  }

  /**
   * Returns whether shallow and deep samples mix once they are thinned. If they do not, depth is a
   * trait of their types, as it is of large cells, and thinning would only throw counts away.
   */
  private static boolean thinningJoins(Labels depths, ColumnShapes shapes, Workers workers) {
    DataMatrix thinned = shapes.learn(Preprocessing.THINNED).apply(shapes.sample(), workers);
    Matrix distances =
        CrossFit.leftOutOfCentres(
            thinned.gatherColumns(
                Sketch.mostVariable(thinned.moments(workers), COMPARED_FEATURES), workers),
            depths);
    return IntStream.range(0, depths.samples())
            .filter(i -> distances.get(i, depths.label(i)) < distances.get(i, 1 - depths.label(i)))
            .count()
        < TOLD_APART * depths.samples();
  }

  /**
   * Returns whether most columns are not skewed, and one logarithm would leave them next to no
   * spread beside the others.
   */
  private static boolean logarithmFlattens(ColumnShapes shapes, Workers workers) {
    List<Cofactor> polled = shapes.cofactors(POLLED);
    if (2 * skewed(polled) > polled.size()) {
      return false;
    }
    double[] variances =
        Vectors.sorted(
            Vectors.pick(
                shapes
                    .learn(Preprocessing.LOG)
                    .apply(shapes.sample(), workers)
                    .moments(workers)
                    .variance(),
                shapes.numbers()));
    return Vectors.quantile(variances, 0.98)
        > WIDE_SPREADS * WIDE_SPREADS * Vectors.quantile(variances, 0.5);
  }

  /**
   * Returns whether the scale is one for columns of any kind, and not for counts, intensities or
   * curves.
   */
  boolean suitsTables() {
    return kind == Preprocessing.NONE
        || kind == Preprocessing.STANDARDIZE
        || kind == Preprocessing.MIXED;
  }

  public boolean isChosen() {
    return !reason.isEmpty();
  }

  private static ScaleChoice narrow(
      ColumnShapes shapes, ColumnMoments moments, boolean unequal, ScaleComparison clarity) {
    int[] columns = shapes.numbers();
    ScaleChoice straight = unequal ? UNITS : PLAIN;
    List<Cofactor> cofactors = shapes.cofactors(columns.length);
    boolean signed =
        2 * Arrays.stream(columns).filter(j -> moments.minimum()[j] < 0).count() > columns.length;
    ScaleChoice bent =
        signed && 2 * skewed(cofactors) > columns.length
            ? new ScaleChoice(Preprocessing.ASINH, "most features are skewed and pass through zero")
            : byColumn(cofactors, straight);
    ScaleChoice own =
        !bent.equals(straight) && clarity.of(straight.kind) > clarity.of(bent.kind) + BENEFIT
            ? straight
            : bent;
    if (columns.length < LEAST_PANEL) {
      return own;
    }
    Histogram values = Histogram.of(shapes.sample(), columns, clarity.context().workers());
    boolean tailed = !hasNegatives(moments, columns) && values.tail() > LONG_TAIL;
    if (tailed && shapes.rowSizes().areShares()) {
      return new ScaleChoice(
          Preprocessing.COUNTS, "the values are shares of a total, with a long right tail");
    }
    // The totals may as well be what parts the clusters, so the judge compares the readings.
    if (tailed
        && values.whole()
        && DepthTest.mayBeCounts(shapes, clarity.context().workers())
        && clarity.of(Preprocessing.COUNTS) > clarity.of(own.kind)) {
      return new ScaleChoice(
          Preprocessing.COUNTS, "the values are counts, whose clusters are clearer at equal depth");
    }
    return unequal ? own : orByShape(own, moments, clarity);
  }

  /**
   * Returns {@code PROFILE} if the samples differ most in level or size, and that hides clusters.
   */
  private static ScaleChoice orByShape(
      ScaleChoice own, ColumnMoments moments, ScaleComparison clarity) {
    ColumnShapes shapes = clarity.shapes();
    return shapes.sample().rows() > ScaleComparison.CLUSTERS
            && shapes.rowSizes().levelsDominate(moments, shapes.numbers())
            && clarity.of(Preprocessing.PROFILE) > clarity.of(own.kind)
        ? new ScaleChoice(
            Preprocessing.PROFILE,
            "the samples differ most in level or size, and their clusters are clearer by shape")
        : own;
  }

  /** Returns {@code MIXED} if any column is skewed. */
  private static ScaleChoice byColumn(List<Cofactor> cofactors, ScaleChoice otherwise) {
    long skewed = skewed(cofactors);
    return skewed == 0
        ? otherwise
        : new ScaleChoice(
            Preprocessing.MIXED,
            skewed
                + " of the "
                + cofactors.size()
                + " columns of numbers "
                + (skewed == 1 ? "is" : "are")
                + " skewed; such columns go through asinh, and all are standardised");
  }

  private static long skewed(List<Cofactor> cofactors) {
    return cofactors.stream().filter(Cofactor::isSkewed).count();
  }

  /** A tail that logarithms could have too is settled by comparing the two scales. */
  private static boolean wantsLogarithm(
      Histogram values, ColumnShapes shapes, ColumnMoments moments) {
    if (values.tail() <= LONG_TAIL
        || values.shareBelow(-values.positive(0.99) / LONG_TAIL) >= 0.01) {
      return false;
    }
    if (values.tail() > UNLOGGED_TAIL || values.whole() || shapes.rowSizes().areShares()) {
      return true;
    }
    List<Cofactor> polled = shapes.cofactors(POLLED);
    return 2 * skewed(polled) > polled.size()
        || (values.zeroShare() <= MANY_ZEROS && spreadsFollowMeans(moments));
  }

  /**
   * Returns whether the columns' spreads are more alike as shares of their means than as they are.
   */
  private static boolean spreadsFollowMeans(ColumnMoments moments) {
    int[] columns = Arrays.stream(moments.varying()).filter(j -> moments.mean()[j] > 0).toArray();
    ToDoubleFunction<IntToDoubleFunction> scatter =
        spread -> {
          double[] sorted = Arrays.stream(columns).mapToDouble(spread).sorted().toArray();
          return sorted[sorted.length * 9 / 10] / sorted[sorted.length / 10];
        };
    return columns.length > 0
        && scatter.applyAsDouble(j -> moments.standardDeviation(j) / moments.mean()[j])
            < scatter.applyAsDouble(moments::standardDeviation);
  }

  /** Returns whether nine columns in ten reach half as far below zero as above it. */
  private static boolean isTwoSided(ColumnMoments moments, int[] columns) {
    return Arrays.stream(columns)
            .filter(j -> -2 * moments.minimum()[j] > moments.maximum()[j])
            .count()
        > 0.9 * columns.length;
  }

  private static boolean hasNegatives(ColumnMoments moments, int[] columns) {
    return Arrays.stream(columns).anyMatch(j -> moments.minimum()[j] < 0);
  }
}
