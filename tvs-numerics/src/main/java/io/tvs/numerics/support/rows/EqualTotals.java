package io.tvs.numerics.support.rows;

import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;

/**
 * Another matrix, with each row scaled to one total as it is read. A row that adds up to zero stays
 * as it is.
 */
public class EqualTotals implements RowMatrix {
  private final RowMatrix source;
  private final double total;

  private EqualTotals(RowMatrix source, double total) {
    this.source = source;
    this.total = total;
  }

  /** Returns a view that is sparse if the data are. */
  public static RowMatrix of(DataMatrix data, double total) {
    return data instanceof SparseRows sparse
        ? new Sparse(sparse, total)
        : new EqualTotals(RowMatrix.of(data), total);
  }

  @Override
  public int rows() {
    return source.rows();
  }

  @Override
  public int columns() {
    return source.columns();
  }

  @Override
  public void readRow(int row, double[] into) {
    source.readRow(row, into);
    scale(into, columns());
  }

  void scale(double[] values, int count) {
    double sum = 0;
    for (int e = 0; e < count; e++) {
      sum += values[e];
    }
    double factor = sum > 0 ? total / sum : 1;
    for (int e = 0; e < count; e++) {
      values[e] *= factor;
    }
  }

  private static final class Sparse extends EqualTotals implements SparseRows {
    private final SparseRows sparse;

    Sparse(SparseRows source, double total) {
      super(source, total);
      sparse = source;
    }

    @Override
    public int stored(int row) {
      return sparse.stored(row);
    }

    @Override
    public int readStored(int row, int[] columns, double[] values) {
      int count = sparse.readStored(row, columns, values);
      scale(values, count);
      return count;
    }
  }
}
