package io.tvs.api;

import org.jspecify.annotations.Nullable;

/** Some columns of another matrix, with a function applied to each cell as it is read. */
final class CellView implements RowMatrix {
  private final RowMatrix source;
  private final int @Nullable [] picked;
  private final Cell cell;
  private final ThreadLocal<double[]> sourceRow;

  CellView(DataMatrix source, Cell cell) {
    this(source, null, cell);
  }

  CellView(DataMatrix source, int @Nullable [] picked, Cell cell) {
    this.source = RowMatrix.of(source);
    this.picked = picked;
    this.cell = cell;
    int width = source.columns();
    this.sourceRow = scratchOf(width);
  }

  @Override
  public int rows() {
    return source.rows();
  }

  @Override
  public int columns() {
    return picked == null ? source.columns() : picked.length;
  }

  @Override
  public void readRow(int row, double[] into) {
    if (picked == null) {
      source.readRow(row, into);
    } else {
      source.readCells(row, picked, into, 0, sourceRow.get());
    }
    int columns = columns();
    for (int j = 0; j < columns; j++) {
      into[j] = cell.map(row, j, into[j]);
    }
  }

  @Override
  public void readCells(int row, int[] columns, double[] into, int offset, double[] scratch) {
    if (picked != null) {
      RowMatrix.super.readCells(row, columns, into, offset, scratch);
      return;
    }
    source.readCells(row, columns, into, offset, scratch);
    for (int j = 0; j < columns.length; j++) {
      into[offset + j] = cell.map(row, columns[j], into[offset + j]);
    }
  }

  private static ThreadLocal<double[]> scratchOf(int width) {
    return ThreadLocal.withInitial(() -> new double[width]);
  }

  interface Cell {
    double map(int row, int column, double value);
  }
}
