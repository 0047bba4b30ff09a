package io.tvs.api.spi;

import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Some samples as they were read, before any scale, batch or covariate was applied, with NaN for a
 * missing value. Nothing is read or added up until it is asked for, and then only once.
 * Thread-safe.
 */
public final class InputValues {
  private final Supplier<DataMatrix> source;
  private @Nullable DataMatrix values;
  private double @Nullable [] totals;

  private InputValues(Supplier<DataMatrix> source) {
    this.source = source;
  }

  public static InputValues of(Supplier<DataMatrix> source) {
    return new InputValues(source);
  }

  /** Returns a row for each sample, and a column for each feature. */
  public synchronized DataMatrix values() {
    if (values == null) {
      values = source.get();
    }
    return values;
  }

  /** Returns each sample's sum over all the features, such as its sequencing depth. */
  public synchronized double[] totals() {
    if (totals == null) {
      RowMatrix rows = RowMatrix.of(values());
      double[] row = new double[rows.columns()];
      double[] sums = new double[rows.rows()];
      for (int i = 0; i < sums.length; i++) {
        rows.readRow(i, row);
        for (double value : row) {
          sums[i] += Double.isNaN(value) ? 0 : value;
        }
      }
      totals = sums;
    }
    return totals.clone();
  }
}
