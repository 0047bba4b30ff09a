package io.tvs.api;

import java.util.Arrays;

/** A dense matrix of doubles in row-major order. It is mutable and shares its array. */
public final class Matrix implements RowMatrix {
  private final int rows;
  private final int columns;
  private final double[] values;

  private Matrix(int rows, int columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  /** Returns a matrix of zeros, or throws {@link InputException} if the heap is too small. */
  public static Matrix zeros(int rows, int columns) {
    return new Matrix(rows, columns, new double[Memory.cells(rows, columns, Double.BYTES)]);
  }

  /** Returns a view of {@code values}, which holds one row after another. */
  public static Matrix wrap(int rows, int columns, double[] values) {
    InputException.requireEqual("values", values.length, Memory.cells(rows, columns, 0));
    return new Matrix(rows, columns, values);
  }

  /** Returns a copy of rows of equal length. */
  public static Matrix of(double[]... rows) {
    Matrix result = zeros(rows.length, rows.length == 0 ? 0 : rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      InputException.requireEqual("values in row " + (i + 1), rows[i].length, result.columns);
      System.arraycopy(rows[i], 0, result.values, i * result.columns, result.columns);
    }
    return result;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  /** Returns the backing array. */
  public double[] values() {
    return values;
  }

  public double get(int row, int column) {
    return values[row * columns + column];
  }

  public void set(int row, int column, double value) {
    values[row * columns + column] = value;
  }

  public void add(int row, int column, double value) {
    values[row * columns + column] += value;
  }

  /** Returns a copy of one row. */
  public double[] row(int row) {
    return Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
  }

  @Override
  public void readRow(int row, double[] into) {
    System.arraycopy(values, row * columns, into, 0, columns);
  }

  @Override
  public void readCells(int row, int[] wanted, double[] into, int offset, double[] scratch) {
    for (int j = 0; j < wanted.length; j++) {
      into[offset + j] = values[row * columns + wanted[j]];
    }
  }

  public Matrix copy() {
    return new Matrix(rows, columns, values.clone());
  }

  /** Returns a transposed copy. */
  public Matrix transposed() {
    Matrix result = zeros(columns, rows);
    int tile = 32;
    for (int from = 0; from < rows; from += tile) {
      int to = Math.min(rows, from + tile);
      for (int j = 0; j < columns; j++) {
        for (int i = from; i < to; i++) {
          result.values[j * rows + i] = values[i * columns + j];
        }
      }
    }
    return result;
  }
}
