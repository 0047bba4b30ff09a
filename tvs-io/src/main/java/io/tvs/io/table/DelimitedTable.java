package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Row;
import io.tvs.io.source.Rows;
import io.tvs.io.source.Settings;
import io.tvs.io.source.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** CSV, TSV and their kin: finds the delimiter, then reads the rows as a table. */
public final class DelimitedTable {
  /** In order of preference on a tie: the earlier ones are the rarer inside cells. */
  private static final String DELIMITERS = "\t;|, ";

  private static final Pattern EXCEL_HINT = Pattern.compile("\\A\"?sep=(.)\"?\\R");
  private static final int HEAD_LINES = 60;

  /** Past this many characters, a few lines of a wide table are enough. */
  private static final int HEAD_CHARS = 1 << 17;

  private static final int LEAST_LINES = 4;
  private static final int SAMPLED_CELLS = 30;

  private DelimitedTable() {}

  public static Dataset read(TextFile text, Settings options) throws IOException {
    String head;
    try (Reader reader = text.open()) {
      head = head(reader);
    }
    char delimiter = delimiter(head, options);
    try (Reader reader = text.open()) {
      return Table.read(rows(reader, 0, head, delimiter, options), delimiter, options);
    }
  }

  static char delimiter(String head, Settings options) {
    Matcher hint = EXCEL_HINT.matcher(head);
    return hint.find()
        ? hint.group(1).charAt(0)
        : options.textColumn == null ? delimiter(head) : besideName(head, options.textColumn);
  }

  /**
   * Returns the rows of text that is quoted as {@code head} is, and starts some lines into its
   * file.
   */
  static Rows rows(Reader text, long linesBefore, String head, char delimiter, Settings options)
      throws IOException {
    Rows rows =
        new CsvRows(
            unescaped(text, head, delimiter),
            delimiter,
            options.textColumn != null && isUnquoted(head, delimiter) ? '\1' : '"',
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
    char[] present =
        DELIMITERS
            .chars()
            .filter(c -> head.indexOf(c) >= 0)
            .mapToObj(Character::toString)
            .collect(Collectors.joining())
            .toCharArray();
    if (present.length == 1 && present[0] != ' ') {
      return present[0];
    }
    char best = ',';
    double bestScore = 0;
    for (char candidate : present) {
      double score = score(head, candidate);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  /** The right delimiter gives rows of one width, and numbers that stand alone in their cells. */
  private static double score(String head, char delimiter) {
    CsvRows rows =
        new CsvRows(
            unescaped(new StringReader(head), head, delimiter),
            delimiter,
            '"',
            isPadded(head, delimiter),
            0);
    Map<Integer, Integer> widths = new TreeMap<>();
    double lines = 0;
    double numbers = 0;
    try {
      for (Row row = rows.next(); row != null && lines < HEAD_LINES; row = rows.next()) {
        if (row.filled() > 0 && !row.isComment()) {
          lines++;
          widths.merge(row.size(), row.size() > 1 ? 1 : 0, Integer::sum);
          // The first cell is often a name.
          int sampled = Math.min(SAMPLED_CELLS, row.size() - 1);
          for (int cell = 1; cell <= sampled; cell++) {
            numbers += row.isWord(cell) ? 0 : 1.0 / sampled;
          }
        }
      }
    } catch (InputException e) {
      // A wrong delimiter breaks quoting early; the right one only where the
      // head cuts a cell short.
      lines++;
    }
    int steady = widths.values().stream().max(Integer::compare).orElse(0);
    return 2 * steady < lines && numbers == 0 ? 0 : (steady + numbers) / Math.max(1, lines);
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
