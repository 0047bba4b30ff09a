package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Imputation;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessor;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A learnt scale, as a function of one row.
 *
 * @param imputation how missing values are filled, if there were any
 * @param leftOut whether each feature is taken as zero, for being nearly all missing
 */
record RowScale(Preprocessor preprocessor, Optional<Imputation> imputation, boolean[] leftOut) {
  static RowScale of(ScaledData scaled) {
    boolean[] leftOut = new boolean[scaled.raw().features()];
    scaled
        .imputed()
        .ifPresent(
            imputed ->
                IntStream.range(0, leftOut.length)
                    .forEach(j -> leftOut[j] = imputed.pattern().isLeftOut(j)));
    return new RowScale(
        scaled.preprocessor(), scaled.imputed().map(ImputedValues::imputation), leftOut);
  }

  static DataMatrix withoutNegatives(DataMatrix counts) {
    return CellView.keepingZeros(counts, (i, j, x) -> Math.max(0, x));
  }

  /** Returns a copy of some rows, which is sparse if they are. */
  static DataMatrix copied(DataMatrix view) {
    return view instanceof SparseRows
        ? Nonzeros.whole(view)
        : view instanceof Matrix
            ? view
            : view.gatherRows(Vectors.range(view.rows()), Workers.serial());
  }

  /** Returns the values that count, with NaN for a missing one. */
  DataMatrix observed(Dataset rows) {
    DataMatrix values =
        preprocessor.kind().takesCounts() ? withoutNegatives(rows.observed()) : rows.observed();
    return imputation.isEmpty()
        ? values
        : CellView.keepingZeros(values, (i, j, x) -> leftOut[j] ? 0 : x);
  }

  DataMatrix apply(Dataset rows) {
    Workers serial = Workers.serial();
    DataMatrix observed = observed(rows);
    return copied(
        imputation
            .map(filling -> filling.apply(observed, preprocessor, serial))
            .orElseGet(() -> preprocessor.apply(observed, serial)));
  }

  /** Returns whether a row has too few values to go on. */
  IntPredicate hasAlmostNothing(Dataset rows) {
    if (imputation.isEmpty()) {
      return row -> false;
    }
    double[] missing =
        CellView.keepingZeros(observed(rows), (i, j, x) -> Double.isNaN(x) ? 1 : 0)
            .multiply(Matrix.of(Vectors.ones(leftOut.length)), Workers.serial())
            .values();
    long features = IntStream.range(0, leftOut.length).filter(j -> !leftOut[j]).count();
    return row -> ImputedValues.isTooLittle(1 - missing[row] / (double) features, imputation.get());
  }
}
