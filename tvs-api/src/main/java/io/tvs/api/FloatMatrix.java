package io.tvs.api;

/**
 * A dense matrix of floats in row-major order: data stored in single precision, or columns already
 * centred and scaled for screening. It is mutable and shares its array.
 */
public final class FloatMatrix implements RowMatrix {
  private final int rows;
  private final int columns;
  private final float[] values;

  private FloatMatrix(int rows, int columns, float[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  /** Returns a matrix of zeros, or throws {@link InputException} if the heap is too small. */
  public static FloatMatrix zeros(int rows, int columns) {
    return new FloatMatrix(rows, columns, new float[Memory.cells(rows, columns, Float.BYTES)]);
  }

  /** Returns a view of {@code values}, which holds one row after another. */
  public static FloatMatrix wrap(int rows, int columns, float[] values) {
    InputException.requireEqual("values", values.length, Memory.cells(rows, columns, 0));
    return new FloatMatrix(rows, columns, values);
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
  public float[] values() {
    return values;
  }

  public float get(int row, int column) {
    return values[row * columns + column];
  }

  public void set(int row, int column, float value) {
    values[row * columns + column] = value;
  }

  @Override
  public void readRow(int row, double[] into) {
    int start = row * columns;
    for (int j = 0; j < columns; j++) {
      into[j] = values[start + j];
    }
  }

  @Override
  public void readCells(int row, int[] wanted, double[] into, int offset, double[] scratch) {
    for (int j = 0; j < wanted.length; j++) {
      into[offset + j] = values[row * columns + wanted[j]];
    }
  }
}
