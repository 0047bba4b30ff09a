package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.Amounts;
import io.tvs.io.source.Row;
import java.util.Arrays;
import java.util.List;

/** Decides whether a table writes 1,5 or 1.5, and refuses to guess at 1,500. */
final class DecimalMark {
  private static final int SAMPLED_COLUMNS = 500;

  private DecimalMark() {}

  static boolean isComma(List<Row> rows, int[] columns, char delimiter) {
    String commas = "";
    String points = "";
    for (Row row : rows) {
      for (int column : Arrays.copyOf(columns, Math.min(columns.length, SAMPLED_COLUMNS))) {
        String text = row.text(column);
        if ((text.indexOf('.') >= 0 || text.indexOf(',') >= 0)
            && !row.isWord(column)
            && !row.isMissing(column)) {
          String cell = Amounts.digits(text);
          boolean comma = cell.lastIndexOf(',') > cell.lastIndexOf('.');
          if (!Amounts.THOUSANDS.matcher(cell).matches()) {
            // A decimal mark comes last, and only once.
            char last = comma ? ',' : '.';
            return comma == (cell.indexOf(last) == cell.lastIndexOf(last));
          }
          commas = comma && commas.isEmpty() ? place(row, column) : commas;
          points = !comma && points.isEmpty() ? place(row, column) : points;
        }
      }
    }
    // Where semicolons divide cells, commas divide decimals.
    boolean comma = delimiter == ';';
    String odd = comma ? points : commas;
    String doubtful =
        odd.isEmpty() && !(commas + points).isEmpty() ? besideWhole(rows, columns) : odd;
    if (!doubtful.isEmpty()) {
      throw refusal(doubtful);
    }
    return comma;
  }

  static InputException refusal(String place) {
    return new InputException(
        Message.of(
            place + " may have a decimal mark or a thousands separator; give ",
            Setting.DECIMAL.is("point"),
            " or ",
            Setting.DECIMAL.is("comma")));
  }

  static String place(Row row, int column) {
    return "line " + row.line() + ": '" + row.text(column) + "'";
  }

  /**
   * A writer that prints 38 for 38.000 would not print 1.680. Returns the place of such a number.
   */
  private static String besideWhole(List<Row> rows, int[] columns) {
    for (int column : Arrays.copyOf(columns, Math.min(columns.length, SAMPLED_COLUMNS))) {
      List<Row> pointed =
          rows.stream()
              .filter(row -> Amounts.THOUSANDS.matcher(row.text(column)).matches())
              .toList();
      if (rows.stream().anyMatch(row -> row.text(column).matches("[1-9]\\d{0,2}"))
          && (pointed.size() > 2
              || pointed.stream().anyMatch(row -> row.text(column).endsWith("0")))) {
        return place(pointed.get(0), column);
      }
    }
    return "";
  }
}
