package io.tvs.model.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Views of another matrix, with each row's cells changed as they are read. */
final class ChangedCells {
  private ChangedCells() {}

  interface Change {
    void apply(int row, int[] columns, double[] values, int count);
  }

  /** Returns a view for a change that leaves zeros as they are, so sparse data stay sparse. */
  static DataMatrix keepingZeros(DataMatrix data, Change change) {
    return data instanceof SparseRows sparse ? new Sparse(sparse, change) : new Dense(data, change);
  }

  /** Returns a dense view for a change that needs a whole row. */
  static RowMatrix byRow(DataMatrix data, Change change) {
    return new Dense(data, change);
  }

  /**
   * Returns a dense view for a change that treats each cell alone, and so need not read whole rows.
   */
  static RowMatrix byCell(DataMatrix data, Change change) {
    return new Dense(data, change) {
      @Override
      public void readCells(int row, int[] columns, double[] into, int offset, double[] scratch) {
        source.readCells(row, columns, into, offset, scratch);
        double[] cells = Arrays.copyOfRange(into, offset, offset + columns.length);
        change.apply(row, columns, cells, cells.length);
        System.arraycopy(cells, 0, into, offset, cells.length);
      }
    };
  }

  private static class Dense implements RowMatrix {
    final RowMatrix source;
    private final Change change;
    private final int[] every;

    Dense(DataMatrix source, Change change) {
      this.source = RowMatrix.of(source);
      this.change = change;
      every = IntStream.range(0, source.columns()).toArray();
    }

    @Override
    public int rows() {
      return source.rows();
    }

    @Override
    public int columns() {
      return every.length;
    }

    @Override
    public void readRow(int row, double[] into) {
      source.readRow(row, into);
      change.apply(row, every, into, every.length);
    }
  }

  private record Sparse(SparseRows source, Change change) implements SparseRows {
    @Override
    public int rows() {
      return source.rows();
    }

    @Override
    public int columns() {
      return source.columns();
    }

    @Override
    public int stored(int row) {
      return source.stored(row);
    }

    @Override
    public int readStored(int row, int[] columns, double[] values) {
      int count = source.readStored(row, columns, values);
      change.apply(row, columns, values, count);
      return count;
    }
  }
}
