package io.tvs.api;

/** A matrix that can hand out one row at a time, from which every bulk pass follows. */
public interface RowMatrix extends DataMatrix {
  /** Returns {@code data} itself if it is a row matrix, or else a view that gathers each row. */
  static RowMatrix of(DataMatrix data) {
    if (data instanceof RowMatrix rows) {
      return rows;
    }
    return new RowMatrix() {
      @Override
      public int rows() {
        return data.rows();
      }

      @Override
      public int columns() {
        return data.columns();
      }

      @Override
      public void readRow(int row, double[] into) {
        data.gatherRows(new int[] {row}, Workers.serial()).readRow(0, into);
      }
    };
  }

  /** Copies a row into the first {@link #columns()} places of {@code into}. */
  void readRow(int row, double[] into);

  /** Copies some cells of a row. The default reads the whole row into {@code scratch}. */
  default void readCells(int row, int[] columns, double[] into, int offset, double[] scratch) {
    readRow(row, scratch);
    for (int j = 0; j < columns.length; j++) {
      into[offset + j] = scratch[columns[j]];
    }
  }

  @Override
  default ColumnMoments moments(Workers workers) {
    return RowPasses.moments(this, workers);
  }

  @Override
  default Matrix clusterSums(Partition partition, Workers workers) {
    return RowPasses.clusterSums(this, partition, workers);
  }

  @Override
  default Matrix gatherRows(int[] rows, Workers workers) {
    return RowPasses.gatherRows(this, rows, workers);
  }

  @Override
  default Matrix gatherColumns(int[] columns, Workers workers) {
    return RowPasses.gatherColumns(this, columns, workers);
  }

  @Override
  default Matrix multiply(Matrix directions, Workers workers) {
    return RowPasses.multiply(this, directions, workers);
  }

  @Override
  default Matrix weightedSums(Matrix weights, Workers workers) {
    return RowPasses.weightedSums(this, weights, workers);
  }
}
