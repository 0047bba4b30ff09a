package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.Source;
import io.tvs.io.source.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One table of text in several files, each of which may repeat the header. */
public final class DelimitedParts implements RowReader, Closeable {
  private final Iterator<Path> files;
  private final ReadRequest options;
  private final String dialect;
  private final char delimiter;
  private Reader text = Reader.nullReader();
  private RowReader rows = () -> null;
  private String name = "";
  private List<String> header = List.of();

  private DelimitedParts(List<Path> files, ReadRequest options) throws IOException {
    this.files = files.iterator();
    this.options = options;
    try (Reader first = open(files.get(0))) {
      dialect = DelimitedTable.head(first);
    }
    delimiter = DelimitedTable.delimiter(dialect, options);
  }

  public static Dataset read(List<Path> files, ReadRequest options) throws IOException {
    List<Path> filled = files.stream().filter(file -> file.toFile().length() > 0).toList();
    if (filled.isEmpty()) {
      throw new InputException("every part of the table is empty");
    }
    try (DelimitedParts parts = new DelimitedParts(filled, options)) {
      try {
        return Table.read(parts, parts.delimiter, options);
      } catch (InputException e) {
        throw e.at("in " + parts.name + " or a part before it");
      }
    }
  }

  private Reader open(Path file) throws IOException {
    return TextFile.of(Source.of(file), options).open();
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = rows.next();
    while (row == null && files.hasNext()) {
      Path file = files.next();
      close();
      name = String.valueOf(file.getFileName());
      text = open(file);
      rows = DelimitedTable.rows(text, 0, dialect, delimiter, options);
      row = rows.next();
      if (row != null && header.isEmpty()) {
        header = row.texts(0);
      } else if (row != null && row.texts(0).equals(header) && RowShapes.words(row) > 0) {
        row = rows.next();
      }
    }
    return row;
  }

  @Override
  public boolean isTabSeparated() {
    return rows.isTabSeparated();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
