package io.tvs.model.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.rows.CellView;
import java.util.Arrays;
import java.util.Optional;

/**
 * The function that takes a row from the units of the input to the scale on which it is clustered.
 * A fit, the executors of Spark and a saved model all apply it.
 *
 * @param negativesAsZero whether a negative count is taken as 0
 * @param ignored the features that are taken as 0 for being nearly all missing in the training
 *     data, in increasing order
 * @param imputation how missing values are filled; empty if the rows are known to have none
 */
public record RowScale(
    boolean negativesAsZero,
    int[] ignored,
    Preprocessor preprocessor,
    Optional<Imputation> imputation) {
  public RowScale {
    ignored = ignored.clone();
  }

  /** Returns a view of counts in which each negative one is 0. */
  public static DataMatrix withoutNegatives(DataMatrix counts) {
    return CellView.keepingZeros(counts, (i, j, x) -> Math.max(0, x));
  }

  /** Returns a view of the values that count, with NaN for a missing one. */
  public DataMatrix observed(DataMatrix rows) {
    DataMatrix values = negativesAsZero ? withoutNegatives(rows) : rows;
    return ignored.length == 0
        ? values
        : CellView.keepingZeros(values, (i, j, x) -> Arrays.binarySearch(ignored, j) >= 0 ? 0 : x);
  }

  /**
   * Returns the scaled rows: a view, or a sparse copy. Complete sparse rows stay sparse if the
   * scale keeps zeros.
   */
  public DataMatrix apply(DataMatrix rows, Workers workers) {
    DataMatrix observed = observed(rows);
    return imputation
        .filter(unused -> hasMissing(rows))
        .map(filling -> filling.apply(observed, preprocessor, workers))
        .orElseGet(() -> preprocessor.apply(observed, workers));
  }

  /** Returns whether any value is NaN. */
  public static boolean hasMissing(DataMatrix rows) {
    double[] values =
        rows instanceof SparseMatrix sparse
            ? sparse.values()
            : rows instanceof Matrix dense ? dense.values() : rows.moments(Workers.serial()).mean();
    for (double value : values) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the same function, with another way to fill missing values. */
  public RowScale filledBy(Imputation filling) {
    return new RowScale(negativesAsZero, ignored, preprocessor, Optional.of(filling));
  }

  @Override
  public int[] ignored() {
    return ignored.clone();
  }
}
