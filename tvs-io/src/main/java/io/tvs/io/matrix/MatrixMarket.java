package io.tvs.io.matrix;

import io.tvs.api.InputException;
import io.tvs.api.SparseRows;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Lines;
import io.tvs.io.source.Row;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Matrix Market exchange format of NIST: coordinates or a dense array, general or symmetric.
 */
public final class MatrixMarket {
  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)%%MatrixMarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|integer|unsigned-integer|pattern)\\s+(general|symmetric|skew-symmetric)\\s*");

  private MatrixMarket() {}

  /** Reads the matrix, or its transpose. Nothing is allocated on the word of the header alone. */
  public static SparseRows read(Lines lines, boolean transpose, long heapCells) throws IOException {
    try (SparseStore store = new SparseStore(heapCells)) {
      return read(lines, transpose, store);
    }
  }

  private static SparseRows read(Lines lines, boolean transpose, SparseStore store)
      throws IOException {
    Matcher banner = BANNER.matcher(Objects.requireNonNullElse(lines.next(), ""));
    if (!banner.matches()) {
      throw lines.refusal("expected a Matrix Market banner for a real, integer or pattern matrix");
    }
    boolean array = banner.group(1).equalsIgnoreCase("array");
    boolean pattern = banner.group(2).equalsIgnoreCase("pattern");
    int mirror =
        banner.group(3).equalsIgnoreCase("general")
            ? 0
            : banner.group(3).equalsIgnoreCase("symmetric") ? 1 : -1;
    Row cells = new Row();
    if (!next(lines, cells, array ? 2 : 3)) {
      throw new InputException("the file has no data: it ends before the sizes");
    }
    int rows = Limits.dimension(whole(cells, 0), "rows");
    int columns = Limits.dimension(whole(cells, 1), "columns");
    if (mirror != 0 && rows != columns) {
      throw lines.refusal("a symmetric matrix must be square");
    }
    long claimed =
        !array
            ? whole(cells, 2)
            : mirror == 0 ? (long) rows * columns : (long) rows * (rows + mirror) / 2;
    Limits.requireFilled(rows, columns, claimed);

    long count = 0;
    // An array runs down each column; a symmetric one starts at the diagonal, a skew one below it.
    long row = mirror < 0 ? 1 : 0;
    long column = 0;
    for (; next(lines, cells, array ? 1 : pattern ? 2 : 3); count++) {
      if (count == claimed) {
        throw lines.refusal("the header claims " + claimed + " entries, but the file holds more");
      }
      if (!array) {
        row = whole(cells, 0) - 1;
        column = whole(cells, 1) - 1;
      } else if (row == rows) {
        column++;
        row = mirror == 0 ? 0 : mirror > 0 ? column : column + 1;
      }
      if (row < 0
          || row >= rows
          || column < 0
          || column >= columns
          || (mirror != 0 && row < column)) {
        throw lines.refusal(
            "row "
                + (row + 1)
                + ", column "
                + (column + 1)
                + " is outside the "
                + (mirror == 0 ? "" : "lower triangle of the ")
                + rows
                + " x "
                + columns
                + " matrix");
      }
      double value = pattern ? 1 : cells.number(cells.size() - 1, false);
      if (value == Row.NOT_A_NUMBER) {
        throw lines.refusal(
            "'" + Words.shorten(cells.text(cells.size() - 1)) + "' is not a finite number");
      }
      int i = (int) (transpose ? column : row);
      int j = (int) (transpose ? row : column);
      if (value != 0) {
        store.add(i, j, value);
      }
      if (value != 0 && mirror != 0 && i != j) {
        store.add(j, i, mirror * value);
      }
      row++;
    }
    if (count < claimed) {
      throw new InputException(
          "the header claims " + claimed + " entries, but the file holds " + count);
    }
    return transpose ? store.finish(columns, rows) : store.finish(rows, columns);
  }

  private static boolean next(Lines lines, Row cells, int expected) throws IOException {
    if (!lines.nextWords('%', cells)) {
      return false;
    }
    if (cells.size() != expected) {
      throw lines.refusal("expected " + expected + " numbers, not " + cells.size());
    }
    return true;
  }

  private static long whole(Row cells, int cell) {
    double value = cells.number(cell, false);
    if (!(value >= 0 && value < 1e18 && value == Math.rint(value))) {
      throw new InputException(
          "line "
              + cells.line()
              + ": '"
              + Words.shorten(cells.text(cell))
              + "' is not a whole number");
    }
    return (long) value;
  }
}
