package io.tvs.io.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** The writer behind the exported {@code Csv}, which documents its two methods. */
public final class CsvText {
  private static final String FORMULA_STARTS = "=+-@\t\r\n\uff1d\uff0b\uff0d\uff20";
  private static final Pattern SIGNED_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

  /**
   * A spreadsheet set to split on semicolons or tabs starts a new cell after them, quoted or not.
   */
  private static final Pattern INNER_FORMULA = Pattern.compile("([;\t\r\n]\\s*\"?)(?=[=+@-])");

  private static final int DIGITS = 6;

  private static final double LEAST_DIGITS = Math.pow(10, DIGITS - 1);

  private CsvText() {}

  public static void write(Writer out, List<String> header, int count, IntFunction<List<?>> row)
      throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(header.stream().map(CsvText::text).toList());
    for (int i = 0; i < count; i++) {
      List<?> cells = row.apply(i);
      String[] texts = new String[cells.size()];
      for (int c = 0; c < texts.length; c++) {
        Object cell = cells.get(c);
        texts[c] =
            cell instanceof String text
                ? text(text)
                : cell instanceof Float number ? rounded(number) : cell.toString();
      }
      csv.writeRecord(texts);
    }
    csv.flush();
  }

  public static String text(String cell) {
    String safe =
        cell.indexOf(';') + cell.indexOf('\t') + cell.indexOf('\n') + cell.indexOf('\r') == -4
            ? cell
            : INNER_FORMULA.matcher(cell).replaceAll("$1'");
    String start = cell.stripLeading();
    boolean formula =
        !start.isEmpty()
            && (FORMULA_STARTS.indexOf(cell.charAt(0)) >= 0
                || FORMULA_STARTS.indexOf(start.charAt(0)) >= 0);
    return formula && !SIGNED_NUMBER.matcher(cell).matches() ? "'" + safe : safe;
  }

  /**
   * Six digits by integer arithmetic: formatting is most of the cost of writing 30,000 features.
   */
  public static String rounded(double value) {
    double size = Math.abs(value);
    if (!(size >= 1e-30 && size < 1e6)) {
      return size == 0 ? "0" : Float.toString((float) value);
    }
    int exponent = 0;
    if (size < 1e-4) {
      for (; size < 1; exponent--) {
        size *= 10;
      }
    }
    long scale = 1;
    while (size * scale < LEAST_DIGITS) {
      scale *= 10;
    }
    long digits = Math.round(size * scale);
    // Filled from the right, with the fraction's trailing zeros left out.
    char[] text = new char[2 * DIGITS + 4];
    int at = text.length;
    for (; scale > 1; scale /= 10, digits /= 10) {
      if (at < text.length || digits % 10 != 0) {
        text[--at] = (char) ('0' + digits % 10);
      }
    }
    if (at < text.length) {
      text[--at] = '.';
    }
    do {
      text[--at] = (char) ('0' + digits % 10);
      digits /= 10;
    } while (digits > 0);
    if (value < 0) {
      text[--at] = '-';
    }
    String plain = new String(text, at, text.length - at);
    return exponent == 0 ? plain : plain + "E" + exponent;
  }
}
