package io.tvs.io.matrix;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Dense rows of unknown number. They are kept in blocks, so growing copies nothing, and in single
 * precision where that loses nothing.
 */
final class HeapRows {
  /** A table of one block is small, and stays in double precision. */
  private static final int BLOCK_CELLS = 1 << 20;

  private final int columns;
  private final int blockRows;
  private final List<RowMatrix> full = new ArrayList<>();
  private double[] last = new double[0];
  private int rows;

  HeapRows(int columns) {
    this.columns = columns;
    blockRows = Math.max(1, BLOCK_CELLS / Math.max(1, columns));
  }

  void add(double[] row) {
    if (rows - full.size() * blockRows == blockRows) {
      float[] narrow = new float[last.length];
      boolean exact = narrow(last, narrow, 0, last.length);
      full.add(
          exact
              ? FloatMatrix.wrap(blockRows, columns, narrow)
              : Matrix.wrap(blockRows, columns, last.clone()));
    }
    int from = rows % blockRows * columns;
    if (from + columns > last.length) {
      last = Arrays.copyOf(last, Math.min(blockRows * columns, 2 * (from + columns)));
    }
    System.arraycopy(row, 0, last, from, columns);
    rows++;
  }

  void read(int row, double[] into) {
    if (row / blockRows < full.size()) {
      full.get(row / blockRows).readRow(row % blockRows, into);
    } else {
      System.arraycopy(last, row % blockRows * columns, into, 0, columns);
    }
  }

  RowMatrix matrix() {
    int filled = (rows - full.size() * blockRows) * columns;
    if (!full.isEmpty() && full.stream().allMatch(FloatMatrix.class::isInstance)) {
      float[] cells = new float[rows * columns];
      for (int b = 0; b < full.size(); b++) {
        System.arraycopy(
            ((FloatMatrix) full.get(b)).values(), 0, cells, b * last.length, last.length);
      }
      if (narrow(last, cells, cells.length - filled, filled)) {
        return FloatMatrix.wrap(rows, columns, cells);
      }
    }
    double[] cells = new double[rows * columns];
    double[] row = new double[columns];
    for (int i = 0; i < rows; i++) {
      read(i, row);
      System.arraycopy(row, 0, cells, i * columns, columns);
    }
    return Matrix.wrap(rows, columns, cells);
  }

  /** Copies values for as long as single precision holds them, and returns whether it held all. */
  private static boolean narrow(double[] from, float[] into, int offset, int count) {
    for (int e = 0; e < count; e++) {
      into[offset + e] = (float) from[e];
      if (into[offset + e] != from[e] && !Double.isNaN(from[e])) {
        return false;
      }
    }
    return true;
  }
}
