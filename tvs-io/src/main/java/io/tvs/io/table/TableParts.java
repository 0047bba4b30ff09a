package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.internal.Doubt;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a delimited table with a sample in each row, in parts that may be on other machines. Each
 * part finds the same layout in the same first lines, by the rules that a whole file is read by.
 */
public final class TableParts {
  /** Twice what the layout is judged by, so that titles and blank lines leave enough. */
  private static final int HEAD_LINES = 2 * TableHead.HEAD_ROWS;

  private static final int HEAD_CHARS = 1 << 21;
  private static final int LEAST_LINES = 16;

  private final String lines;
  private final String dialect;
  private final char delimiter;
  private final ReadRequest options;

  /** {@code lines} is what {@link #firstLines} gave for the table's first file. */
  public TableParts(String lines, ReadRequest options) throws IOException {
    this.lines = lines;
    this.options = options;
    dialect = DelimitedTable.head(new StringReader(lines));
    delimiter = DelimitedTable.delimiter(dialect, options);
  }

  public static String firstLines(Reader text) throws IOException {
    BufferedReader reader = new BufferedReader(text);
    StringBuilder lines = new StringBuilder();
    for (int count = 0; count < (lines.length() < HEAD_CHARS ? HEAD_LINES : LEAST_LINES); ) {
      String line = reader.readLine();
      if (line == null) {
        break;
      }
      lines.append(line).append('\n');
      count += line.isBlank() || line.startsWith("#") ? 0 : 1;
    }
    return lines.toString();
  }

  /** Returns the first lines as data, for the names of the features and the reader's notes. */
  public Dataset preview() throws IOException {
    RowReader rows = rows(new StringReader(lines), 0);
    return Table.laidOut(rows, delimiter, options, new ReadNotes()).preview(rows);
  }

  /** Opens whole lines of a file. With none before them, they start with that file's header. */
  public Part open(Reader text, long linesBefore) throws IOException {
    Table table =
        Table.laidOut(rows(new StringReader(lines), 0), delimiter, options, new ReadNotes());
    RowReader rows = rows(text, linesBefore);
    if (linesBefore > 0) {
      return new Part(table, List.of(), rows, new ReadNotes());
    }
    boolean named = table.head().named();
    ReadNotes notes = new ReadNotes();
    TableHead own =
        HeaderSearch.read(rows, options.with(Setting.HEADER, named ? "yes" : "no"), notes);
    if (named && !own.names().equals(table.head().names())) {
      throw new InputException(
          "its header ("
              + Words.some(own.names())
              + ") is not that of the first file ("
              + Words.some(table.head().names())
              + ")");
    }
    return new Part(table, own.data(), rows, notes);
  }

  private RowReader rows(Reader text, long linesBefore) throws IOException {
    return DelimitedTable.rows(text, linesBefore, dialect, delimiter, options);
  }

  /** The samples of one part, one at a time. */
  public final class Part {
    private final Table table;
    private final RowReader rows;
    private final ReadNotes notes;

    private Part(Table table, List<Row> first, RowReader rest, ReadNotes notes) {
      this.table = table;
      rows = table.rows(first, rest);
      this.notes = notes;
    }

    /**
     * Returns the next sample, or null at the end. A refusal names one with no id after {@code
     * file} and its line.
     */
    public @Nullable Entry next(String file) throws IOException {
      while (true) {
        Row row = rows.next();
        if (row == null) {
          return null;
        }
        if (table.parse(row, () -> file + ":" + row.line())) {
          String name = table.name(row);
          if (options.doubts() && Words.isSummaryName(name)) {
            throw Doubt.of(
                "line " + row.line() + " ('" + name + "') seems to sum up the others. Remove it");
          }
          return new Entry(name, row.line(), table.values().clone(), table.takeFacts());
        }
      }
    }

    /** Returns what was skipped or doubted so far. */
    public List<Message> notes() {
      return Stream.concat(notes.all().stream(), table.finishRows().stream()).toList();
    }
  }

  /**
   * A row of data. Its id is empty if it has none, and its facts are its cells of metadata and
   * categories.
   */
  public record Entry(String id, long line, double[] values, Map<String, String> facts) {}
}
