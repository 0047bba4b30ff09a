package io.tvs.io.parquet;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.Source;
import io.tvs.io.source.Words;
import io.tvs.io.table.Table;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file, or a folder of them, read as one table. Folders named KEY=VALUE give columns of
 * metadata.
 */
public final class Parquet implements RowReader, Closeable {
  static final String MAGIC = "PAR1";

  private final Path folder;
  private final Iterator<Path> paths;
  private final Layout layout;
  private final Row row = new Row();
  private @Nullable Part part;

  private Parquet(Path folder, List<Path> files, Layout layout) {
    this.folder = folder;
    this.layout = layout;
    paths = files.iterator();
  }

  public static boolean is(Source source) {
    return source.startsWith(MAGIC) && source.head().indexOf('\0') >= 0;
  }

  public static Dataset read(Path file, ReadRequest options) throws IOException {
    return read(file, List.of(file), options);
  }

  /** Reads the files of a folder one after another. They must have the same columns. */
  public static Dataset read(Path folder, List<Path> files, ReadRequest options)
      throws IOException {
    try {
      Layout layout;
      try (ParquetFile first = new ParquetFile(files.get(0))) {
        layout = new Layout(first, partition(folder, files.get(0)).keySet(), options);
      }
      try (Parquet rows = new Parquet(folder, files, layout)) {
        return Table.read(layout.names(), rows, layout.options(), layout.notes());
      }
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(
          "the Parquet file is damaged (" + e.getClass().getSimpleName() + ")", e);
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    Part current = part;
    while (current == null || !current.cursor.advance()) {
      if (!paths.hasNext()) {
        return null;
      }
      current = open(paths.next());
    }
    row.reset(row.line() + 1);
    for (int f = 0; f < layout.fields().size(); f++) {
      int end = row.size() + layout.width(f);
      current.cursor.addCells(f, row);
      // A null list, or an empty one, is a missing value in each of its columns.
      int length = row.size() - end + layout.width(f);
      if (length > 0 && row.size() != end) {
        throw new InputException(
            Message.of(
                "line "
                    + row.line()
                    + ": the list in the column '"
                    + Words.shorten(layout.fields().get(f).name())
                    + "' has "
                    + length
                    + " numbers, but the first has "
                    + layout.width(f)
                    + "; leave it out with ",
                Setting.DROP_COLUMNS));
      }
      while (row.size() < end) {
        row.add("");
      }
    }
    for (String name : layout.unstored()) {
      row.add(current.unstored(name, row.line()));
    }
    return row;
  }

  @Override
  public void close() throws IOException {
    if (part != null) {
      part.file.close();
    }
  }

  private Part open(Path path) throws IOException {
    close();
    ParquetFile file = new ParquetFile(path);
    try {
      List<Field> fields =
          layout
              .fieldsOf(file)
              .orElseThrow(
                  () ->
                      new InputException(
                          folder.relativize(path)
                              + " has other columns than the first table of the folder"));
      part =
          new Part(
              file,
              file.cursor(fields),
              partition(folder, path),
              PandasIndex.of(file).range(),
              row.line());
      return part;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Hive's convention, which Spark, Arrow and DuckDB follow. */
  private static Map<String, String> partition(Path folder, Path file) {
    Map<String, String> values = new LinkedHashMap<>();
    Path within = folder.relativize(file);
    for (int level = 0; level < within.getNameCount() - 1; level++) {
      String[] sides = within.getName(level).toString().split("=", 2);
      if (sides.length == 2) {
        values.put(
            unescape(sides[0]),
            sides[1].equals("__HIVE_DEFAULT_PARTITION__") ? "" : unescape(sides[1]));
      }
    }
    return values;
  }

  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }

  /** The file that is being read, after {@code linesBefore} rows of others. */
  private record Part(
      ParquetFile file,
      ParquetFile.Cursor cursor,
      Map<String, String> partition,
      Optional<PandasIndex.Range> range,
      long linesBefore) {
    String unstored(String name, long line) {
      return range
          .filter(index -> index.name().equals(name))
          .map(index -> index.at(line - linesBefore - 1))
          .orElseGet(() -> partition.getOrDefault(name, ""));
    }
  }
}
