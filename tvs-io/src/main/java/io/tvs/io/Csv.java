package io.tvs.io;

import io.tvs.io.result.CsvText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;

/** Writes CSV in which a user's text stays text. */
public final class Csv {
  private Csv() {}

  /**
   * Writes a header and {@code count} rows. A string that a spreadsheet would run as a formula gets
   * a leading apostrophe. Doubles are written in full, and floats to six significant digits.
   */
  public static void write(Writer out, List<String> header, int count, IntFunction<List<?>> row)
      throws IOException {
    CsvText.write(out, header, count, row);
  }

  /**
   * Returns a cell as it is written, with an apostrophe before anything that would run as a
   * formula.
   */
  public static String text(String cell) {
    return CsvText.text(cell);
  }
}
