package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Row;
import io.tvs.io.source.Rows;
import io.tvs.io.source.Settings;
import io.tvs.io.source.Words;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** A Parquet file of flat columns, read as a table one row group at a time. */
public final class Parquet implements Rows {
  public static final String MAGIC = "PAR1";

  /** The footer's length, and the magic again. */
  private static final int TAIL = 8;

  private final FileChannel file;
  private final List<SchemaElement> fields;
  private final Iterator<RowGroup> groups;
  private final Row row = new Row();
  private List<ParquetColumn> columns = List.of();
  private long left;
  private long line;

  private Parquet(FileChannel file, FileMetaData footer) {
    this.file = file;
    fields = footer.getSchema().subList(1, footer.getSchemaSize());
    groups = footer.getRow_groups().iterator();
  }

  public static Dataset read(Path path, Settings options) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      ByteBuffer tail = map(file, file.size() - TAIL, TAIL);
      if (!StandardCharsets.ISO_8859_1.decode(tail.slice(4, 4)).toString().equals(MAGIC)) {
        throw new InputException("the Parquet file is cut short, or encrypted");
      }
      byte[] footer =
          ParquetColumn.take(
              map(file, file.size() - TAIL - tail.getInt(0), tail.getInt(0)), tail.getInt(0));
      Parquet table = new Parquet(file, Util.readFileMetaData(new ByteArrayInputStream(footer)));
      for (SchemaElement field : table.fields) {
        if (!field.isSetType() || field.getRepetition_type() == FieldRepetitionType.REPEATED) {
          throw new InputException(
              "the column '"
                  + Words.shorten(field.getName())
                  + "' is nested; give each feature a column of its own");
        }
      }
      List<Row> first = new ArrayList<>();
      for (Row next = table.next();
          next != null;
          next = first.size() < TableHead.HEAD_ROWS ? table.next() : null) {
        first.add(next.copy());
      }
      // pandas stores an unnamed index under this name.
      List<String> names =
          table.fields.stream()
              .map(field -> field.getName().replace("__index_level_0__", "index"))
              .toList();
      return Table.read(
          new TableHead(names, true, first),
          table,
          false,
          options.changed(copy -> copy.decimalComma = false),
          new ArrayList<>());
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(
          "the Parquet file is damaged (" + e.getClass().getSimpleName() + ")", e);
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (left == 0) {
      if (!groups.hasNext()) {
        return null;
      }
      RowGroup group = groups.next();
      left = Limits.dimension(group.getNum_rows(), "rows");
      columns = new ArrayList<>();
      for (ColumnChunk chunk : left == 0 ? List.<ColumnChunk>of() : group.getColumns()) {
        ColumnMetaData about = chunk.getMeta_data();
        long start =
            about.getDictionary_page_offset() > 0
                ? about.getDictionary_page_offset()
                : about.getData_page_offset();
        columns.add(
            new ParquetColumn(
                fields.get(columns.size()),
                about.getCodec(),
                map(file, start, about.getTotal_compressed_size()),
                file.size()));
      }
    }
    left--;
    row.reset(++line);
    for (ParquetColumn column : columns) {
      row.add(column.next());
    }
    return row;
  }

  /** A wide table has too many chunks to map each, so they are read. */
  private static ByteBuffer map(FileChannel file, long from, long length) throws IOException {
    if (from < 0 || length < 0 || length > file.size() - from) {
      throw new EOFException("a part of it lies past its end");
    }
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(length));
    while (bytes.hasRemaining()) {
      if (file.read(bytes, from + bytes.position()) < 0) {
        throw new EOFException("it shrank while it was read");
      }
    }
    return bytes.flip().order(ByteOrder.LITTLE_ENDIAN);
  }
}
