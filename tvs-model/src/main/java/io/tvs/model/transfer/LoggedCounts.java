package io.tvs.model.transfer;

import io.tvs.api.DataMatrix;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Counts that were scaled to a common total and then went through log(1 + x), as scanpy and Seurat
 * leave them.
 *
 * @param base of the logarithm
 */
public record LoggedCounts(double base) {
  /** The bases in use. */
  private static final double[] BASES = {Math.E, 2, 10};

  /** No scaled count reaches 2 to this power. */
  private static final double LARGEST = 25;

  private static final int ROWS = 50;

  /** Fewer rows may have one total by chance. */
  private static final int LEAST_TOTALS = 3;

  /** Small multiples of one count are still whole after rounding to two decimals. */
  private static final double MULTIPLES = 5.5;

  /** Values with no such pattern miss by a quarter. */
  private static final double TOLERANCE = 0.05;

  /** Returns whether some data are logarithms of scaled counts. */
  public static boolean explain(DataMatrix data) {
    return recognise(fractions(data)).isPresent();
  }

  /**
   * Returns the logarithm that some {@link #fractions} went through, if undoing it explains them
   * better than leaving it.
   */
  static Optional<LoggedCounts> recognise(List<double[]> rows) {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    return Arrays.stream(BASES)
        .mapToObj(LoggedCounts::new)
        .min(Comparator.comparingDouble(reading -> misfit(rows, reading::count)))
        .filter(best -> misfit(rows, best::count) < Math.min(TOLERANCE, misfit(rows, x -> x)));
  }

  /**
   * Returns whether the values are small fractions that are neither scaled counts nor shares of one
   * total.
   */
  static boolean areUnexplained(List<double[]> rows) {
    return !rows.isEmpty() && misfit(rows, x -> x) >= TOLERANCE;
  }

  DataMatrix undo(DataMatrix logged) {
    return CellView.keepingZeros(logged, (i, j, x) -> count(x));
  }

  String account() {
    return "The values were read as normalised counts after "
        + (base == Math.E ? "log" : "log" + (int) base)
        + "(1 + x), and the logarithm was undone.";
  }

  private double count(double logged) {
    return Math.expm1(logged * Math.log(base));
  }

  /**
   * Returns the positive values of a few rows, each in increasing order. It returns none if they
   * are all whole, or any is too large to be a logarithm.
   */
  static List<double[]> fractions(DataMatrix data) {
    Nonzeros reader = new Nonzeros(data);
    List<double[]> rows = new ArrayList<>();
    for (int i : Vectors.sample(data.rows(), ROWS, new Seed(0))) {
      int count = reader.read(i);
      rows.add(Arrays.stream(reader.values(), 0, count).filter(x -> x > 0).toArray());
    }
    rows.removeIf(row -> row.length == 0);
    return rows.stream().anyMatch(row -> Arrays.stream(row).anyMatch(x -> x != Math.rint(x)))
            && rows.stream().allMatch(row -> Vectors.largestMagnitude(row) < LARGEST)
        ? rows.stream().map(Vectors::sorted).toList()
        : List.of();
  }

  /**
   * Scaled counts are whole multiples of their sample's least value, or at least have one total.
   */
  private static double misfit(List<double[]> rows, DoubleUnaryOperator reading) {
    List<double[]> counts =
        rows.stream().map(row -> Arrays.stream(row).map(reading).toArray()).toList();
    double fractions =
        counts.stream()
            .flatMapToDouble(
                row ->
                    Arrays.stream(row)
                        .map(x -> x / row[0])
                        .filter(ratio -> ratio > 1 && ratio < MULTIPLES))
            .map(ratio -> Math.abs(ratio - Math.max(2, Math.rint(ratio))))
            .average()
            .orElse(1);
    double[] totals = counts.stream().mapToDouble(Vectors::sum).sorted().toArray();
    double scatter =
        totals.length < LEAST_TOTALS
            ? 1
            : Vectors.quantile(totals, 0.9) / Vectors.quantile(totals, 0.1) - 1;
    return Math.min(fractions, scatter);
  }
}
