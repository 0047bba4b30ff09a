package io.tvs.api;

import java.util.stream.IntStream;

/** Views of another matrix, with each row's cells changed as they are read. Zeros stay zeros. */
final class RowView {
  private RowView() {}

  interface Change {
    void apply(int[] columns, double[] values, int count);
  }

  static final class Dense implements RowMatrix {
    private final RowMatrix source;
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
      change.apply(every, into, every.length);
    }
  }

  record Sparse(SparseRows source, Change change) implements SparseRows {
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
      change.apply(columns, values, count);
      return count;
    }
  }
}
