package io.tvs.io.parquet;

import io.tvs.api.InputException;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Row;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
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
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;

/** One open file: its footer, and the chunks of its row groups. */
final class ParquetFile implements Closeable {
  /** The footer's length, and the magic again. */
  private static final int TAIL = 8;

  private final FileChannel file;
  private final FileMetaData footer;
  private final List<Field> fields;

  ParquetFile(Path path) throws IOException {
    file = FileChannel.open(path);
    try {
      ByteBuffer tail = read(file.size() - TAIL, TAIL);
      if (!StandardCharsets.ISO_8859_1.decode(tail.slice(4, 4)).toString().equals(Parquet.MAGIC)) {
        throw new InputException("the Parquet file is cut short, or encrypted");
      }
      footer =
          Util.readFileMetaData(
              new ByteArrayInputStream(
                  read(file.size() - TAIL - tail.getInt(0), tail.getInt(0)).array()));
      fields = Field.of(footer.getSchema());
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  List<Field> fields() {
    return fields;
  }

  /** Returns what the writer noted in the footer under a key. */
  Optional<String> note(String key) {
    return Stream.ofNullable(footer.getKey_value_metadata())
        .flatMap(List::stream)
        .filter(pair -> pair.getKey().equals(key) && pair.isSetValue())
        .map(KeyValue::getValue)
        .findFirst();
  }

  /** Starts at the first row, to read these fields. */
  Cursor cursor(List<Field> wanted) {
    return new Cursor(wanted);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** A wide table has too many chunks to map each, so they are read. */
  private ByteBuffer read(long from, long length) throws IOException {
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

  /** Moves through the rows, with one row group in memory. */
  final class Cursor {
    private final List<Field> wanted;
    private final Iterator<RowGroup> groups = footer.getRow_groups().iterator();
    private final List<CellSource> columns = new ArrayList<>();
    private long left;

    private Cursor(List<Field> wanted) {
      this.wanted = wanted;
    }

    /** Returns whether there is another row, of which every field must then be read once. */
    boolean advance() throws IOException {
      while (left == 0) {
        if (!groups.hasNext()) {
          return false;
        }
        RowGroup group = groups.next();
        left = Limits.dimension(group.getNum_rows(), "rows");
        columns.clear();
        for (Field field : left == 0 ? List.<Field>of() : wanted) {
          columns.add(open(field, group));
        }
      }
      left--;
      return true;
    }

    private CellSource open(Field field, RowGroup group) throws IOException {
      if (field.shape() == Field.Shape.VECTOR) {
        List<Field> members = field.members();
        return new VectorColumn(
            open(members.get(0), group),
            open(members.get(1), group),
            open(members.get(2), group),
            file.size());
      }
      ColumnMetaData about = group.getColumns().get(field.chunk()).getMeta_data();
      long start =
          about.getDictionary_page_offset() > 0
              ? about.getDictionary_page_offset()
              : about.getData_page_offset();
      return new ParquetColumn(
          field, about, read(start, about.getTotal_compressed_size()), file.size());
    }

    /** Adds a field's cell, or its list's cells, to a row. */
    void addCells(int field, Row row) throws IOException {
      columns.get(field).addCells(row);
    }
  }
}
