package io.tvs.io.parquet;

import static io.tvs.io.parquet.Encodings.take;
import static io.tvs.io.parquet.Encodings.wrap;

import io.tvs.api.InputException;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Row;
import io.tvs.io.source.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.brotli.BrotliCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;

/**
 * The pages of one column chunk, as cells. Apache's own page reader needs Hadoop, and its jars
 * share packages, which the module path forbids.
 */
final class ParquetColumn implements CellSource {

  private static final int INT96_BYTES = 12;

  private final Field field;
  private final CellText text;
  private final CompressionCodec codec;
  private final ByteBuffer chunk;
  private final long fileBytes;
  private final Row dictionary = new Row();
  private IntSupplier repetitions = () -> 0;
  private IntSupplier definitions = () -> 0;

  /** Adds the next value of the page to a row. */
  private Consumer<Row> values = row -> row.add("");

  private int leftInPage;
  private long leftInChunk;

  /** Whether the next entry has been begun, since a list is seen to end only at the next one. */
  private boolean begun;

  ParquetColumn(Field field, ColumnMetaData about, ByteBuffer chunk, long fileBytes) {
    this.field = field;
    this.chunk = chunk;
    this.fileBytes = fileBytes;
    text = new CellText(field.leaf());
    codec = about.getCodec();
    leftInChunk = about.getNum_values();
  }

  @Override
  public void addCells(Row row) throws IOException {
    if (!begun) {
      begin();
    }
    do {
      int level = definitions.getAsInt();
      if (level == field.defined()) {
        values.accept(row);
      } else if (level >= field.listed()) {
        row.add("");
      }
      begun = field.listed() > 0 && leftInChunk > 0;
    } while (begun && begin() > 0);
  }

  /** Moves to the next entry, and returns its repetition level: 0 if it starts a row. */
  private int begin() throws IOException {
    while (leftInPage <= 0) {
      readPage();
    }
    leftInPage--;
    leftInChunk--;
    return repetitions.getAsInt();
  }

  private void readPage() throws IOException {
    ByteArrayInputStream in =
        new ByteArrayInputStream(
            chunk.array(), chunk.arrayOffset() + chunk.position(), chunk.remaining());
    PageHeader header;
    try {
      header = Util.readPageHeader(in);
    } catch (IOException e) {
      // Thrift takes an encoding that it does not know for an absent one.
      if (String.valueOf(e.getMessage()).contains("'encoding'")) {
        throw unsupported("ALP, or another encoding as new");
      }
      throw e;
    }
    chunk.position(chunk.limit() - in.available());
    ByteBuffer stored = wrap(take(chunk, header.getCompressed_page_size()));
    int size = header.getUncompressed_page_size();
    int repeated = Math.min(1, field.listed());
    if (header.isSetDictionary_page_header()) {
      Consumer<Row> plain = plain(unpack(stored, size));
      IntStream.range(0, header.getDictionary_page_header().getNum_values())
          .forEach(unused -> plain.accept(dictionary));
    } else if (header.isSetData_page_header()) {
      DataPageHeader about = header.getData_page_header();
      if (field.defined() > 0 && about.getDefinition_level_encoding() != Encoding.RLE) {
        throw unsupported("levels in the encoding " + about.getDefinition_level_encoding());
      }
      ByteBuffer page = unpack(stored, size);
      repetitions = levels(page, repeated == 0 ? 0 : page.getInt(), repeated);
      definitions = levels(page, field.defined() == 0 ? 0 : page.getInt(), field.defined());
      leftInPage = about.getNum_values();
      values = decoder(about.getEncoding(), page);
    } else if (header.isSetData_page_header_v2()) {
      DataPageHeaderV2 about = header.getData_page_header_v2();
      repetitions = levels(stored, about.getRepetition_levels_byte_length(), repeated);
      definitions = levels(stored, about.getDefinition_levels_byte_length(), field.defined());
      leftInPage = about.getNum_values();
      values =
          decoder(
              about.getEncoding(),
              about.isIs_compressed() && stored.hasRemaining()
                  ? unpack(stored, size - stored.position())
                  : stored);
    }
  }

  private static IntSupplier levels(ByteBuffer page, int length, int highest) {
    ByteBuffer runs = wrap(take(page, length));
    return highest == 0
        ? () -> 0
        : Encodings.runs(runs, Integer.SIZE - Integer.numberOfLeadingZeros(highest));
  }

  private Consumer<Row> decoder(Encoding encoding, ByteBuffer page) {
    // A page of nulls may have no values at all.
    return switch (page.hasRemaining() ? encoding : Encoding.PLAIN) {
      case PLAIN -> plain(page);
      case PLAIN_DICTIONARY, RLE_DICTIONARY -> {
        IntSupplier places = Encodings.runs(page, page.get());
        yield row -> row.add(dictionary, places.getAsInt());
      }
      case RLE -> {
        IntSupplier bits = Encodings.runs(wrap(take(page, page.getInt())), 1);
        yield row -> row.add((long) bits.getAsInt());
      }
      case DELTA_BINARY_PACKED -> {
        PrimitiveIterator.OfLong wholes =
            Arrays.stream(Encodings.deltas(page, decodable())).iterator();
        yield row -> text.addWhole(wholes.nextLong(), row);
      }
      case DELTA_LENGTH_BYTE_ARRAY -> texts(Encodings.lengthsFirst(page, decodable()));
      case DELTA_BYTE_ARRAY -> texts(Encodings.prefixed(page, decodable()));
      case BYTE_STREAM_SPLIT -> plain(Encodings.unsplit(page, valueBytes()));
      default -> throw unsupported("the encoding " + encoding);
    };
  }

  /** Returns the page's count of values, if they may all be held at once. */
  private int decodable() {
    Limits.requireExpansion((double) Long.BYTES * leftInPage, fileBytes);
    return leftInPage;
  }

  private Consumer<Row> plain(ByteBuffer page) {
    return switch (field.leaf().getType()) {
      case BOOLEAN -> {
        LongSupplier bits = Encodings.packed(page, 1);
        yield row -> row.add(bits.getAsLong());
      }
      case INT32 -> row -> text.addWhole(page.getInt(), row);
      case INT64 -> row -> text.addWhole(page.getLong(), row);
      case FLOAT -> row -> row.add((double) page.getFloat());
      case DOUBLE -> row -> row.add(page.getDouble());
      case BYTE_ARRAY -> texts(() -> take(page, page.getInt()));
      case INT96, FIXED_LEN_BYTE_ARRAY -> texts(() -> take(page, valueBytes()));
    };
  }

  private Consumer<Row> texts(Supplier<byte[]> stored) {
    return row -> row.add(text.bytes(stored.get()));
  }

  private int valueBytes() {
    return switch (field.leaf().getType()) {
      case INT32, FLOAT -> Integer.BYTES;
      case INT64, DOUBLE -> Long.BYTES;
      case INT96 -> INT96_BYTES;
      default -> field.leaf().getType_length();
    };
  }

  private ByteBuffer unpack(ByteBuffer stored, int size) throws IOException {
    Limits.requireExpansion(size, fileBytes);
    InputStream raw = new ByteArrayInputStream(take(stored, stored.remaining()));
    try (InputStream in =
        switch (codec) {
          case UNCOMPRESSED -> raw;
          // A copy may reach back to the start of the page.
          case SNAPPY -> new SnappyCompressorInputStream(raw, Math.max(1, size));
          case GZIP -> new GZIPInputStream(raw);
          case BROTLI -> new BrotliCompressorInputStream(raw);
          case ZSTD -> new com.github.luben.zstd.ZstdInputStream(raw);
          case LZ4_RAW -> new BlockLZ4CompressorInputStream(raw);
          default -> throw unsupported("the compression " + codec);
        }) {
      byte[] page = new byte[size];
      return wrap(page).limit(in.readNBytes(page, 0, size));
    }
  }

  private InputException unsupported(String what) {
    return new InputException(
        "the column '"
            + Words.shorten(field.name())
            + "' uses "
            + what
            + ", which is not read; write it again with pyarrow, in its default encodings and"
            + " compression");
  }
}
