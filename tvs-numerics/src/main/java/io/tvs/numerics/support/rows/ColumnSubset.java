package io.tvs.numerics.support.rows;

import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some columns of a matrix, in increasing order, without a copy. */
public class ColumnSubset implements RowMatrix {
  private final RowMatrix source;
  private final int[] columns;

  private ColumnSubset(RowMatrix source, int[] columns) {
    this.source = source;
    this.columns = columns;
  }

  /** Returns a view that is sparse if the matrix is. */
  public static RowMatrix of(DataMatrix matrix, int[] columns) {
    return matrix instanceof SparseRows sparse
        ? new Sparse(sparse, columns)
        : new ColumnSubset(RowMatrix.of(matrix), columns);
  }

  @Override
  public int rows() {
    return source.rows();
  }

  @Override
  public int columns() {
    return columns.length;
  }

  @Override
  public void readRow(int row, double[] into) {
    source.readCells(row, columns, into, 0, new double[source.columns()]);
  }

  private static final class Sparse extends ColumnSubset implements SparseRows {
    private final SparseRows sparse;
    private final int[] places;
    private final int[] sizes;

    Sparse(SparseRows source, int[] columns) {
      super(source, columns);
      sparse = source;
      places = new int[source.columns()];
      Arrays.fill(places, -1);
      IntStream.range(0, columns.length).forEach(j -> places[columns[j]] = j);
      sizes = new int[source.rows()];
      int[] at = new int[places.length];
      double[] values = new double[places.length];
      Arrays.setAll(sizes, i -> readStored(i, at, values));
    }

    @Override
    public int stored(int row) {
      return sizes[row];
    }

    @Override
    public int readStored(int row, int[] columns, double[] values) {
      int most = sparse.stored(row);
      boolean fits = columns.length >= most && values.length >= most;
      int[] at = fits ? columns : new int[most];
      double[] cells = fits ? values : new double[most];
      int count = 0;
      for (int e = 0, stored = sparse.readStored(row, at, cells); e < stored; e++) {
        if (places[at[e]] >= 0) {
          values[count] = cells[e];
          columns[count++] = places[at[e]];
        }
      }
      return count;
    }
  }
}
