package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.io.source.Limits;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** CSV, TSV and their kin: finds the delimiter, then reads the rows as a table. */
public final class DelimitedTable {
  private static final Pattern EXCEL_HINT = Pattern.compile("\\A\"?sep=(.)\"?\\R");
  static final int HEAD_LINES = 60;

  /** Past this many characters, a few lines of a wide table are enough. */
  private static final int HEAD_CHARS = 1 << 17;

  private static final int LEAST_LINES = 4;

  private DelimitedTable() {}

  public static Dataset read(TextFile text, ReadRequest options) throws IOException {
    String head;
    try (Reader reader = text.open()) {
      head = head(reader);
    }
    char delimiter = delimiter(head, options);
    try (Reader reader = text.open()) {
      return Table.read(rows(reader, 0, head, delimiter, options), delimiter, options);
    }
  }

  /** Runs a parser on the rows of a file of numbers, whatever its dialect. */
  static <T> T withRows(TextFile text, RowParser<T> parser) throws IOException {
    String head;
    try (Reader reader = text.open()) {
      head = head(reader);
    }
    try (Reader reader = text.open()) {
      return parser.parse(rows(reader, 0, head, delimiter(head), ReadRequest.of(Settings.NONE)));
    }
  }

  interface RowParser<T> {
    T parse(RowReader rows) throws IOException;
  }

  static char delimiter(String head, ReadRequest options) {
    Matcher hint = EXCEL_HINT.matcher(head);
    return hint.find()
        ? hint.group(1).charAt(0)
        : !options.has(Setting.TEXT_COLUMN)
            ? delimiter(head)
            : besideName(head, options.text(Setting.TEXT_COLUMN));
  }

  /**
   * Returns the rows of text that is quoted as {@code head} is, and starts some lines into its
   * file.
   */
  static RowReader rows(
      Reader text, long linesBefore, String head, char delimiter, ReadRequest options)
      throws IOException {
    RowReader rows =
        new CsvRows(
            unescaped(text, head, delimiter),
            delimiter,
            options.has(Setting.TEXT_COLUMN) && isUnquoted(head, delimiter) ? '\1' : '"',
            isPadded(head, delimiter),
            linesBefore);
    if (linesBefore == 0 && EXCEL_HINT.matcher(head).find()) {
      rows.next();
    }
    return rows;
  }

  /** Returns the first lines, from which the dialect is told. */
  static String head(Reader reader) throws IOException {
    StringBuilder head = new StringBuilder();

    char[] buffer = new char[1 << 13];
    int lines = 0;
    char previous = '\n';
    while (lines < (head.length() < HEAD_CHARS ? HEAD_LINES : LEAST_LINES)
        && head.length() < Limits.CELL_CHARS) {
      int count = reader.read(buffer);
      if (count < 0) {
        return head.toString();
      }
      for (int i = 0; i < count; previous = buffer[i++]) {
        lines +=
            (previous == '\n' || previous == '\r')
                    && buffer[i] >= '\t'
                    && "#\r\n".indexOf(buffer[i]) < 0
                ? 1
                : 0;
      }
      head.append(buffer, 0, count);
    }
    int lastBreak = Math.max(head.lastIndexOf("\n"), head.lastIndexOf("\r"));
    return lastBreak < 0 ? head.toString() : head.substring(0, lastBreak);
  }

  /**
   * Text is full of spaces and commas, so its delimiter is the one that sets its column's name
   * apart.
   */
  private static char besideName(String head, String column) {
    String name = " *\"?" + Pattern.quote(column.strip()) + "\"? *";
    Matcher matcher = Pattern.compile("(?mi)(^|[\t;|,])" + name + "([\t;|,]|$)").matcher(head);
    if (!matcher.find()) {
      return delimiter(head);
    }
    // A lone column has no delimiter, and so its lines need no quotes.
    return (matcher.group(1) + matcher.group(2) + '\0').charAt(0);
  }

  private static char delimiter(String head) {
    return DelimiterFit.best(
        head,
        delimiter ->
            new CsvRows(
                unescaped(new StringReader(head), head, delimiter),
                delimiter,
                '"',
                isPadded(head, delimiter),
                0));
  }

  private static boolean isPadded(String head, char delimiter) {
    return delimiter != ' '
        && head.indexOf('"') >= 0
        && (head.contains(delimiter + " \"")
            || head.contains("\" " + delimiter)
            || head.contains("\" \n")
            || head.contains("\" \r"));
  }

  private static Reader unescaped(Reader reader, String head, char delimiter) {
    return BackslashQuotes.areIn(head, delimiter) ? new BackslashQuotes(reader, delimiter) : reader;
  }

  /**
   * If every line has the header's tabs, a quote mark left open is a document's own, and starts no
   * cell.
   */
  private static boolean isUnquoted(String head, char delimiter) {
    List<String[]> lines =
        head.lines().filter(line -> !line.isEmpty()).map(line -> line.split("\t", -1)).toList();
    return delimiter == '\t'
        && lines.stream().allMatch(cells -> cells.length == lines.get(0).length)
        && lines.stream()
            .flatMap(Stream::of)
            .anyMatch(
                cell -> cell.startsWith("\"") && (cell.length() == 1 || !cell.endsWith("\"")));
  }
}
