package io.tvs.api;

import java.util.Arrays;
import java.util.Objects;

/** A matrix in compressed sparse rows, whose passes cost time in its stored cells alone. */
public final class SparseMatrix implements SparseRows {
  private final int columns;
  private final int[] starts;
  private final int[] indices;
  private final double[] values;

  private SparseMatrix(int columns, int[] starts, int[] indices, double[] values) {
    this.columns = columns;
    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  /**
   * Returns a view of the arrays. Row i holds {@code values[e]} in column {@code indices[e]} for e
   * from {@code starts[i]} up to {@code starts[i + 1]}; its columns must strictly increase.
   */
  public static SparseMatrix wrap(int columns, int[] starts, int[] indices, double[] values) {
    if (starts.length == 0 || starts[0] != 0 || starts[starts.length - 1] != values.length) {
      throw new InputException(
          "row starts must run from 0 to the number of values, " + values.length);
    }
    InputException.requireEqual("column indices", indices.length, values.length);
    for (int i = 0; i + 1 < starts.length; i++) {
      if (starts[i + 1] < starts[i] || starts[i + 1] > values.length) {
        throw new InputException("row starts are out of order at row " + (i + 1));
      }
      int previous = -1;
      for (int e = starts[i]; e < starts[i + 1]; e++) {
        if (indices[e] <= previous || indices[e] >= columns) {
          throw new InputException(
              "row " + (i + 1) + ": column indices must increase and stay below " + columns);
        }
        previous = indices[e];
      }
    }
    return new SparseMatrix(columns, starts, indices, values);
  }

  @Override
  public int rows() {
    return starts.length - 1;
  }

  @Override
  public int columns() {
    return columns;
  }

  /** Returns the backing array of row starts. */
  public int[] starts() {
    return starts;
  }

  /** Returns the backing array of column indices. */
  public int[] indices() {
    return indices;
  }

  /** Returns the backing array of values. */
  public double[] values() {
    return values;
  }

  /** Returns a transposed copy. */
  public SparseMatrix transposed() {
    int[] newStarts = new int[columns + 1];
    for (int column : indices) {
      newStarts[column + 1]++;
    }
    Arrays.parallelPrefix(newStarts, Integer::sum);
    int[] next = newStarts.clone();
    int[] newIndices = new int[indices.length];
    double[] newValues = new double[values.length];
    for (int i = 0; i < rows(); i++) {
      for (int e = starts[i]; e < starts[i + 1]; e++) {
        int place = next[indices[e]]++;
        newIndices[place] = i;
        newValues[place] = values[e];
      }
    }
    return new SparseMatrix(rows(), newStarts, newIndices, newValues);
  }

  @Override
  public void readRow(int row, double[] into) {
    Arrays.fill(into, 0, columns, 0);
    for (int e = starts[row]; e < starts[row + 1]; e++) {
      into[indices[e]] = values[e];
    }
  }

  @Override
  public void readCells(int row, int[] wanted, double[] into, int offset, double[] scratch) {
    SparsePasses.pick(indices, values, starts[row], starts[row + 1], wanted, into, offset, scratch);
  }

  @Override
  public int stored(int row) {
    return starts[row + 1] - starts[row];
  }

  @Override
  public int readStored(int row, int[] intoColumns, double[] intoValues) {
    System.arraycopy(indices, starts[row], intoColumns, 0, stored(row));
    System.arraycopy(values, starts[row], intoValues, 0, stored(row));
    return stored(row);
  }

  /** Collects cells in any order. Values given for the same cell are added. */
  public static final class Builder {
    /**
     * A row, a column and a value, here and again in the matrix, and the slack of a growing array.
     */
    private static final int BYTES_PER_CELL = 32;

    private static final int MAX_CELLS = Integer.MAX_VALUE - 8;

    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int size;

    /** Starts with no cells. */
    public Builder() {}

    public void add(int row, int column, double value) {
      if (size == values.length) {
        if (size == MAX_CELLS) {
          throw new InputException(
              "a sparse matrix cannot store more than " + MAX_CELLS + " cells");
        }
        Memory.require(
            (double) BYTES_PER_CELL * size, "a sparse matrix of over " + size + " cells");
        int capacity = (int) Math.min(MAX_CELLS, size * 3L / 2);
        rows = Arrays.copyOf(rows, capacity);
        columns = Arrays.copyOf(columns, capacity);
        values = Arrays.copyOf(values, capacity);
      }
      rows[size] = row;
      columns[size] = column;
      values[size++] = value;
    }

    /** Returns the matrix, which must be large enough for every cell. */
    public SparseMatrix build(int rowCount, int columnCount) {
      int[] starts = new int[rowCount + 1];
      for (int e = 0; e < size; e++) {
        starts[Objects.checkIndex(rows[e], rowCount) + 1]++;
      }
      Arrays.parallelPrefix(starts, Integer::sum);
      int[] next = starts.clone();
      int[] indices = new int[size];
      double[] sorted = new double[size];
      for (int e = 0; e < size; e++) {
        indices[next[rows[e]]] = Objects.checkIndex(columns[e], columnCount);
        sorted[next[rows[e]]++] = values[e];
      }
      double[] sums = new double[columnCount];
      int kept = 0;
      for (int i = 0; i < rowCount; i++) {
        int from = starts[i];
        for (int e = from; e < next[i]; e++) {
          sums[indices[e]] += sorted[e];
        }
        Arrays.sort(indices, from, next[i]);
        starts[i] = kept;
        for (int e = from; e < next[i]; e++) {
          if (kept == starts[i] || indices[kept - 1] != indices[e]) {
            sorted[kept] = sums[indices[e]];
            sums[indices[e]] = 0;
            indices[kept++] = indices[e];
          }
        }
      }
      starts[rowCount] = kept;
      return kept == size
          ? wrap(columnCount, starts, indices, sorted)
          : wrap(columnCount, starts, Arrays.copyOf(indices, kept), Arrays.copyOf(sorted, kept));
    }
  }
}
