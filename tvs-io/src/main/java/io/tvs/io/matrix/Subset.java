package io.tvs.io.matrix;

import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.ColumnSubset;
import io.tvs.numerics.support.rows.RowSubset;

/** Some rows and columns of a matrix, each in increasing order. */
public final class Subset {
  private Subset() {}

  /** Returns a view that is sparse if the matrix is, or a copy of a small dense one. */
  public static RowMatrix of(DataMatrix matrix, int[] rows, int[] columns) {
    RowMatrix view = ColumnSubset.of(RowSubset.of(matrix, rows), columns);
    return !(view instanceof SparseRows)
            && (double) Double.BYTES * rows.length * columns.length <= MatrixWriter.heapBytes()
        ? view.gatherRows(Vectors.range(rows.length), Workers.serial())
        : view;
  }
}
