package io.tvs.io.table;

import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The first rows of a table, sorted into what comes before the header, the header, and data.
 *
 * @param names a name for each column, empty where the file gives none
 * @param named whether the file has a header
 * @param data the data rows that were read to decide this
 */
record TableHead(List<String> names, boolean named, List<Row> data) {
  static final int HEAD_ROWS = 50;
  private static final int HEAD_CHARS = 1 << 20;
  static final int LEAST_ROWS = 8;

  /** Returns the head of a table whose format gives the names of its columns. */
  static TableHead of(List<String> names, RowReader rows) throws IOException {
    List<Row> first = new ArrayList<>();
    long characters = 0;
    for (Row row; !isEnough(first, characters) && (row = rows.next()) != null; ) {
      first.add(row.copy());
      characters += row.characters();
    }
    return new TableHead(names, true, first);
  }

  /** A few rows of a wide table show as much as many of a narrow one. */
  static boolean isEnough(List<Row> rows, long characters) {
    return rows.size() >= (characters < HEAD_CHARS ? HEAD_ROWS : LEAST_ROWS);
  }
}
