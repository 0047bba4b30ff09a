package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.model.prepare.Imputation;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Where a table's missing values lie, and what each column holds apart from them. */
final class MissingPattern {
  /** Values kept of each column, to stand in for its missing values while a scale is learnt. */
  private static final int DONORS = 32;

  /**
   * A weaker rank correlation of the columns' means and missing values has other causes than a
   * limit.
   */
  private static final double LEAST_CORRELATION = 0.2;

  /**
   * Missing values whose expected values lie less than this many standard deviations low are not
   * censored.
   */
  private static final double LEAST_SHORTFALL = 0.15;

  /** Either sign must also be this many standard errors strong. */
  private static final double SIGNIFICANT = 3;

  /**
   * The limit of detection is this quantile of the least values of the columns with missing values.
   */
  private static final double LIMIT = 0.05;

  /**
   * A column in other units has another limit, so no floor lies more deviations below its least.
   */
  private static final double DEEPEST = 3;

  /** Values below detection leave two samples' patterns far less alike than this correlation. */
  private static final double SAME_PATTERN = 0.6;

  /** The samples whose patterns are compared, and the fewest features that make a pattern. */
  private static final int COMPARED = 200;

  private static final int LEAST_PATTERN = 20;

  private final DataMatrix observed;
  private final int[] order;
  private final int[] rowGaps;
  private final int[] counts;
  private final double[] mean;
  private final double[] squares;
  private final double[] least;
  private final double[][] donors;
  private final Set<Integer> indicators;
  private final List<String> leftOut;

  /** The user's columns that are not left out. A category is one, whatever its levels. */
  private final int width;

  private MissingPattern(Dataset table) {
    RowMatrix source = RowMatrix.of(table.observed());
    int p = source.columns();
    order = shuffled(source);
    rowGaps = new int[order.length];
    counts = new int[p];
    mean = new double[p];
    squares = new double[p];
    least = new double[p];
    donors = new double[p][DONORS];
    indicators = CategoryColumns.levels(table).keySet();
    double[] row = new double[p];
    for (int i : order) {
      source.readRow(i, row);
      add(row);
    }
    leftOut = CategoryColumns.names(table, IntStream.range(0, p).filter(this::isLeftOut));
    BitSet further = CategoryColumns.further(table.featureNames(), table.categories());
    int[] counted = IntStream.range(0, p).filter(j -> !further.get(j) && !isLeftOut(j)).toArray();
    width = counted.length;
    if (width == 0) {
      throw new InputException("every feature is missing in more than nine samples of ten");
    }
    observed =
        leftOut.isEmpty()
            ? source
            : CellView.keepingZeros(source, (i, j, x) -> isLeftOut(j) ? 0 : x);
    for (int i = 0; i < order.length; i++) {
      RowMatrix.of(observed).readRow(i, row);
      for (int j : counted) {
        rowGaps[i] += Double.isNaN(row[j]) ? 1 : 0;
      }
    }
  }

  /** Returns the pattern of data that say what their missing values mean, if they have any. */
  static Optional<MissingPattern> of(Dataset table) {
    return Optional.of(table)
        .filter(data -> data.reading().missing().isImputed())
        .map(MissingPattern::new)
        .filter(
            pattern -> Arrays.stream(pattern.counts).anyMatch(count -> count < table.samples()));
  }

  /** Returns the rows in a random order that depends on their values alone. */
  private static int[] shuffled(RowMatrix source) {
    Matrix weights = Matrix.zeros(1, source.columns());
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(weights.values(), j -> random.nextDouble(0.5, 1));
    int[] order =
        Vectors.descending(
            CellView.filled(source, new double[source.columns()])
                .multiply(weights, Workers.serial())
                .values());
    Vectors.shuffle(order, random);
    return order;
  }

  private void add(double[] row) {
    for (int j = 0; j < row.length; j++) {
      double x = row[j];
      if (!Double.isNaN(x)) {
        least[j] = counts[j] == 0 || x < least[j] ? x : least[j];
        if (counts[j] < DONORS) {
          donors[j][counts[j]] = x;
        }
        double step = x - mean[j];
        mean[j] += step / ++counts[j];
        squares[j] += step * (x - mean[j]);
      }
    }
  }

  int[] leftOutColumns() {
    return IntStream.range(0, counts.length).filter(this::isLeftOut).toArray();
  }

  private boolean isLeftOut(int column) {
    return (double) counts[column] / order.length < Imputation.LEAST_OBSERVED;
  }

  /**
   * Returns the values with NaN for a missing value. A feature that was left out is zero
   * throughout.
   */
  DataMatrix observed() {
    return observed;
  }

  /** Returns every row, in a random order that does not depend on the input's. */
  int[] order() {
    return order;
  }

  /** Returns the names of the features that are nearly all missing values. */
  List<String> leftOut() {
    return leftOut;
  }

  long missingCells() {
    return Arrays.stream(rowGaps).asLongStream().sum();
  }

  double shareObserved(int row) {
    return 1 - (double) rowGaps[row] / width;
  }

  /**
   * Returns a view in which each missing value has another value of its column, whose shape it so
   * keeps.
   */
  DataMatrix withStandIns() {
    int[] rank = new int[order.length];
    IntStream.range(0, order.length).forEach(r -> rank[order[r]] = r);
    return CellView.keepingZeros(
        observed,
        (i, j, x) ->
            Double.isNaN(x)
                ? donors[j][(int) (new Seed(rank[i]).uniform(j) * Math.min(DONORS, counts[j]))]
                : x);
  }

  /**
   * Returns what stands for a value below detection in each column. A category has no such value.
   */
  double[] floors() {
    double[] minima =
        Vectors.sorted(
            Vectors.pick(
                least, IntStream.of(numbers()).filter(j -> counts[j] < order.length).toArray()));
    double limit =
        minima.length == 0 ? Double.POSITIVE_INFINITY : minima[(int) (LIMIT * minima.length)];
    double[] floors = mean.clone();
    for (int j : numbers()) {
      double spread = Math.sqrt(squares[j] / counts[j]);
      floors[j] =
          Math.min(least[j], spread > 0 ? Math.max(limit, least[j] - DEEPEST * spread) : limit);
    }
    return floors;
  }

  /** Returns whether the columns with lower values have more missing values. */
  boolean favoursLowColumns() {
    int[] columns = numbers();
    double[] level = Vectors.centredRanks(Vectors.pick(mean, columns));
    double[] seen =
        Vectors.centredRanks(
            Arrays.stream(Vectors.pick(counts, columns)).asDoubleStream().toArray());
    double correlation =
        Vectors.dot(level, seen) / Math.sqrt(Vectors.dot(level, level) * Vectors.dot(seen, seen));
    return correlation > Math.max(LEAST_CORRELATION, SIGNIFICANT / Math.sqrt(columns.length - 1.0));
  }

  /** Returns whether missing values lie where the rest of their samples predicts low values. */
  boolean favoursLowCells(DataMatrix imputed, ColumnMoments moments) {
    int[] columns = IntStream.of(numbers()).filter(moments::varies).toArray();
    double[] raw = new double[counts.length];
    double[] filled = new double[counts.length];
    double sum = 0;
    double scatter = 0;
    long cells = 0;
    // A sample's missing values are all filled from the same factors, so it is the unit of error.
    for (int i : Arrays.copyOf(order, Math.min(order.length, FactorImputer.ROWS))) {
      RowMatrix.of(observed).readRow(i, raw);
      RowMatrix.of(imputed).readRow(i, filled);
      double own = 0;
      for (int j : columns) {
        if (Double.isNaN(raw[j])) {
          own += (filled[j] - moments.mean()[j]) / moments.standardDeviation(j);
          cells++;
        }
      }
      sum += own;
      scatter += own * own;
    }
    return -sum > Math.max(LEAST_SHORTFALL * (double) cells, SIGNIFICANT * Math.sqrt(scatter));
  }

  /** Returns whether most samples lack nearly the same features as some other sample does. */
  boolean comesInRuns() {
    int[] columns = IntStream.of(numbers()).filter(j -> counts[j] < order.length).toArray();
    if (columns.length < LEAST_PATTERN) {
      return false;
    }
    Matrix lacking =
        RowSubset.of(observed, Arrays.copyOf(order, Math.min(order.length, COMPARED)))
            .gatherColumns(columns, Workers.serial());
    Arrays.setAll(lacking.values(), e -> Double.isNaN(lacking.values()[e]) ? 1 : 0);
    Matrix centred = Points.centred(lacking);
    double[][] patterns =
        IntStream.range(0, centred.rows()).mapToObj(centred::row).toArray(double[][]::new);
    for (double[] pattern : patterns) {
      Vectors.scale(
          pattern, 1 / Math.sqrt(Math.max(Double.MIN_NORMAL, Vectors.dot(pattern, pattern))));
    }
    return 2
            * IntStream.range(0, patterns.length)
                .filter(
                    i ->
                        IntStream.range(0, patterns.length)
                            .anyMatch(
                                other ->
                                    other != i
                                        && Vectors.dot(patterns[i], patterns[other])
                                            >= SAME_PATTERN))
                .count()
        > patterns.length;
  }

  private int[] numbers() {
    return IntStream.range(0, counts.length)
        .filter(j -> !isLeftOut(j) && !indicators.contains(j))
        .toArray();
  }
}
