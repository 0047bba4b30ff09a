package io.tvs.io.matrix;

import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some rows and columns of a matrix, each in increasing order, without a copy. */
public class Subset implements RowMatrix {
  public final RowMatrix source;
  public final int[] rows;
  private final int[] columns;

  private Subset(RowMatrix source, int[] rows, int[] columns) {
    this.source = source;
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns a view that is sparse if the matrix is, or a copy of a small dense one. */
  public static RowMatrix of(DataMatrix matrix, int[] rows, int[] columns) {
    if (matrix instanceof SparseRows sparse) {
      return new Sparse(sparse, rows, columns);
    }
    Subset view = new Subset(RowMatrix.of(matrix), rows, columns);
    return (double) Double.BYTES * rows.length * columns.length <= RowStore.heapBytes()
        ? view.gatherRows(IntStream.range(0, rows.length).toArray(), Workers.serial())
        : view;
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public int columns() {
    return columns.length;
  }

  @Override
  public void readRow(int row, double[] into) {
    source.readCells(rows[row], columns, into, 0, new double[source.columns()]);
  }

  private static final class Sparse extends Subset implements SparseRows {
    private final SparseRows sparse;
    private final int[] places;
    private final int[] sizes;

    Sparse(SparseRows source, int[] rows, int[] columns) {
      super(source, rows, columns);
      sparse = source;
      places = new int[source.columns()];
      Arrays.fill(places, -1);
      IntStream.range(0, columns.length).forEach(j -> places[columns[j]] = j);
      sizes = new int[rows.length];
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
      int most = sparse.stored(rows[row]);
      boolean fits = columns.length >= most && values.length >= most;
      int[] at = fits ? columns : new int[most];
      double[] cells = fits ? values : new double[most];
      int count = 0;
      for (int e = 0, stored = sparse.readStored(rows[row], at, cells); e < stored; e++) {
        if (places[at[e]] >= 0) {
          values[count] = cells[e];
          columns[count++] = places[at[e]];
        }
      }
      return count;
    }
  }
}
