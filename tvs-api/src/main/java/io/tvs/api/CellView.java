package io.tvs.api;

/** Another matrix, with a function applied to each cell as it is read. */
final class CellView implements RowMatrix {
  private final RowMatrix source;
  private final Cell cell;

  CellView(DataMatrix source, Cell cell) {
    this.source = RowMatrix.of(source);
    this.cell = cell;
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

  interface Cell {
    double map(int row, int column, double value);
  }
}
