package io.tvs.api;

import java.util.Arrays;

/**
 * A matrix that hands out the stored cells of one row at a time, so that its passes cost time in
 * those cells alone. Every other cell is zero.
 */
public interface SparseRows extends RowMatrix {
  /** Returns the number of cells that a row stores. */
  int stored(int row);

  /**
   * Copies a row's stored cells, in increasing order of column, and returns their number. Both
   * arrays must hold at least {@link #stored} values.
   */
  int readStored(int row, int[] columns, double[] values);

  @Override
  default void readRow(int row, double[] into) {
    int[] columns = new int[stored(row)];
    double[] values = new double[columns.length];
    int count = readStored(row, columns, values);
    Arrays.fill(into, 0, columns(), 0);
    for (int e = 0; e < count; e++) {
      into[columns[e]] = values[e];
    }
  }

  @Override
  default void readCells(int row, int[] wanted, double[] into, int offset, double[] scratch) {
    int[] columns = new int[stored(row)];
    double[] values = new double[columns.length];
    SparsePasses.pick(
        columns, values, 0, readStored(row, columns, values), wanted, into, offset, scratch);
  }

  @Override
  default ColumnMoments moments(Workers workers) {
    return SparsePasses.moments(this, workers);
  }

  @Override
  default Matrix clusterSums(Partition partition, Workers workers) {
    return SparsePasses.clusterSums(this, partition, workers);
  }

  @Override
  default Matrix multiply(Matrix directions, Workers workers) {
    return SparsePasses.multiply(this, directions, workers);
  }

  @Override
  default Matrix weightedSums(Matrix weights, Workers workers) {
    return SparsePasses.weightedSums(this, weights, workers);
  }
}
