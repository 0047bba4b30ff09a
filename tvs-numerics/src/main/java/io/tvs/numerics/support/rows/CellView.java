package io.tvs.numerics.support.rows;

import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;

/** Another matrix, with a function applied to each cell as it is read. */
public class CellView implements RowMatrix {
  private final RowMatrix source;
  final Cell cell;

  public CellView(DataMatrix source, Cell cell) {
    this.source = RowMatrix.of(source);
    this.cell = cell;
  }

  /** Returns a view for a function that leaves zeros as they are, so sparse data stay sparse. */
  public static RowMatrix keepingZeros(DataMatrix source, Cell cell) {
    return source instanceof SparseRows sparse
        ? new Sparse(sparse, cell)
        : new CellView(source, cell);
  }

  /** Returns a view in which each missing value, NaN, has its column's value. */
  public static RowMatrix filled(DataMatrix observed, double[] values) {
    return keepingZeros(observed, (i, j, x) -> Double.isNaN(x) ? values[j] : x);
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
    for (int j = 0, columns = columns(); j < columns; j++) {
      into[j] = cell.map(row, j, into[j]);
    }
  }

  @Override
  public void readCells(int row, int[] columns, double[] into, int offset, double[] scratch) {
    source.readCells(row, columns, into, offset, scratch);
    for (int j = 0; j < columns.length; j++) {
      into[offset + j] = cell.map(row, columns[j], into[offset + j]);
    }
  }

  /** Gives the value of a cell in the view. */
  public interface Cell {
    double map(int row, int column, double value);
  }

  private static final class Sparse extends CellView implements SparseRows {
    private final SparseRows sparse;

    Sparse(SparseRows source, Cell cell) {
      super(source, cell);
      sparse = source;
    }

    @Override
    public int stored(int row) {
      return sparse.stored(row);
    }

    @Override
    public int readStored(int row, int[] columns, double[] values) {
      int count = sparse.readStored(row, columns, values);
      for (int e = 0; e < count; e++) {
        values[e] = cell.map(row, columns[e], values[e]);
      }
      return count;
    }
  }
}
