package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.ReadWarnings;
import io.tvs.io.source.Row;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Decides whether a table writes 1,5 or 1.5, and refuses to guess at 1,500. */
final class DecimalMark {
  private static final Pattern WITH_COMMA = Pattern.compile("[-+\u2212]?\\d*,\\d+([eE][-+]?\\d+)?");
  static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[,.]\\d{3}");
  private static final int SAMPLED_COLUMNS = 500;

  private DecimalMark() {}

  static boolean isComma(List<Row> rows, int[] columns, char delimiter, ReadWarnings warnings) {
    String doubtful = "";
    boolean points = false;
    for (Row row : rows) {
      for (int column : Arrays.copyOf(columns, Math.min(columns.length, SAMPLED_COLUMNS))) {
        String cell = row.text(column);
        boolean comma = cell.indexOf(',') >= 0 && WITH_COMMA.matcher(cell).matches();
        if (comma || (cell.indexOf('.') >= 0 && !row.isWord(column) && !row.isMissing(column))) {
          if (!THOUSANDS.matcher(cell).matches()) {
            return comma;
          }
          doubtful =
              comma && doubtful.isEmpty() ? "line " + row.line() + ": '" + cell + "'" : doubtful;
          points |= !comma;
        }
      }
    }
    if (!doubtful.isEmpty() && (delimiter != ';' || points)) {
      throw new InputException(
          Message.of(
              doubtful + " may have a decimal comma or a thousands separator; give ",
              Setting.DECIMAL.is("comma"),
              ", or save the numbers without separators"));
    }
    String mixed = points || !doubtful.isEmpty() ? besideWhole(rows, columns) : "";
    if (!mixed.isEmpty()) {
      throw new InputException(
          Message.of(
              mixed + " stands among whole numbers, so its mark may separate thousands; give ",
              Setting.DECIMAL.is(points ? "point" : "comma"),
              ", or save the numbers without separators"));
    }
    if (points && delimiter == ';') {
      warnings.add(
          "Numbers such as 1.234 were read with a decimal point. If it separates thousands, save"
              + " them without it.");
    }
    // Where semicolons divide cells, commas divide decimals unless a point has shown otherwise.
    return delimiter == ';' && !points;
  }

  /**
   * A writer that prints 38 for 38.000 would not print 1.680. Returns the place of such a number.
   */
  private static String besideWhole(List<Row> rows, int[] columns) {
    for (int column : Arrays.copyOf(columns, Math.min(columns.length, SAMPLED_COLUMNS))) {
      List<Row> pointed =
          rows.stream().filter(row -> THOUSANDS.matcher(row.text(column)).matches()).toList();
      if (rows.stream().anyMatch(row -> row.text(column).matches("[1-9]\\d{0,2}"))
          && (pointed.size() > 2
              || pointed.stream().anyMatch(row -> row.text(column).endsWith("0")))) {
        return "line " + pointed.get(0).line() + ": '" + pointed.get(0).text(column) + "'";
      }
    }
    return "";
  }
}
