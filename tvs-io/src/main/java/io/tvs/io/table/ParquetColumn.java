package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/**
 * The cells of one column chunk, as text, in the plain, dictionary and run-length encodings.
 * Apache's own page reader needs Hadoop, and its jars share packages, which the module path
 * forbids.
 */
final class ParquetColumn {
  /** Snappy copies from at most this far back. */
  private static final int SNAPPY_WINDOW = 1 << 16;

  private final SchemaElement field;
  private final CompressionCodec codec;
  private final ByteBuffer chunk;
  private final long fileBytes;
  private final List<String> dictionary = new ArrayList<>();
  private IntSupplier present = () -> 1;
  private Supplier<String> values = () -> "";
  private int left;

  ParquetColumn(SchemaElement field, CompressionCodec codec, ByteBuffer chunk, long fileBytes) {
    this.field = field;
    this.codec = codec;
    this.chunk = chunk;
    this.fileBytes = fileBytes;
  }

  static byte[] take(ByteBuffer from, int length) {
    byte[] bytes = new byte[Objects.checkIndex(length, from.remaining() + 1)];
    from.get(bytes);
    return bytes;
  }

  /** Returns the next cell, which is empty if it is null. */
  String next() throws IOException {
    while (left <= 0) {
      readPage();
    }
    left--;
    return present.getAsInt() == 0 ? "" : values.get();
  }

  private void readPage() throws IOException {
    ByteArrayInputStream in =
        new ByteArrayInputStream(
            chunk.array(), chunk.arrayOffset() + chunk.position(), chunk.remaining());
    PageHeader header = Util.readPageHeader(in);
    chunk.position(chunk.limit() - in.available());
    ByteBuffer stored = wrap(take(chunk, header.getCompressed_page_size()));
    int size = header.getUncompressed_page_size();
    boolean optional = field.getRepetition_type() == FieldRepetitionType.OPTIONAL;
    if (header.isSetDictionary_page_header()) {
      Supplier<String> plain = plain(unpack(stored, size));
      IntStream.range(0, header.getDictionary_page_header().getNum_values())
          .forEach(unused -> dictionary.add(plain.get()));
    } else if (header.isSetData_page_header()) {
      ByteBuffer page = unpack(stored, size);
      present = optional ? new Runs(wrap(take(page, page.getInt())), 1) : present;
      values = decoder(header.getData_page_header().getEncoding(), page);
      left = header.getData_page_header().getNum_values();
    } else if (header.isSetData_page_header_v2()) {
      DataPageHeaderV2 about = header.getData_page_header_v2();
      take(stored, about.getRepetition_levels_byte_length());
      ByteBuffer levels = wrap(take(stored, about.getDefinition_levels_byte_length()));
      present = optional ? new Runs(levels, 1) : present;
      values =
          decoder(
              about.getEncoding(),
              about.isIs_compressed() && stored.hasRemaining()
                  ? unpack(stored, size - stored.position())
                  : stored);
      left = about.getNum_values();
    }
  }

  private Supplier<String> decoder(Encoding encoding, ByteBuffer page) {
    return switch (encoding) {
      case PLAIN -> plain(page);
      case PLAIN_DICTIONARY, RLE_DICTIONARY -> {
        Runs places = new Runs(page, page.hasRemaining() ? page.get() : 0);
        yield () -> dictionary.get(places.getAsInt());
      }
      case RLE -> {
        Runs bits = new Runs(wrap(take(page, page.getInt())), 1);
        yield () -> Integer.toString(bits.getAsInt());
      }
      default -> throw unsupported("the encoding " + encoding);
    };
  }

  private Supplier<String> plain(ByteBuffer page) {
    String meaning =
        field.isSetLogicalType()
            ? field.getLogicalType().getSetField().name()
            : String.valueOf(field.getConverted_type());
    boolean unsigned = String.valueOf(field.getConverted_type()).startsWith("UINT");
    // A date or time is stored as a number, but must not be read as one.
    LongFunction<String> whole =
        value ->
            switch (meaning.replaceFirst("_.*", "")) {
              case "DECIMAL" -> BigDecimal.valueOf(value, field.getScale()).toString();
              case "DATE" -> LocalDate.ofEpochDay(value).toString();
              case "TIME", "TIMESTAMP" -> "time " + value;
              default -> unsigned ? Long.toUnsignedString(value) : Long.toString(value);
            };
    int[] bit = {0};
    return switch (field.getType()) {
      case BOOLEAN ->
          () -> Integer.toString((page.get(page.position() + bit[0] / 8) >> (bit[0]++ % 8)) & 1);
      case INT32 ->
          () -> whole.apply(unsigned ? Integer.toUnsignedLong(page.getInt()) : page.getInt());
      case INT64 -> () -> whole.apply(page.getLong());
      case FLOAT -> () -> Double.toString(page.getFloat());
      case DOUBLE -> () -> Double.toString(page.getDouble());
      case INT96 ->
          () ->
              Duration.ofNanos(page.getLong())
                  .addTo(LocalDate.ofEpochDay(page.getInt() - 2_440_588L).atStartOfDay())
                  .toString();
      default ->
          () -> {
            byte[] bytes =
                take(
                    page,
                    field.getType() == Type.BYTE_ARRAY ? page.getInt() : field.getType_length());
            if (meaning.equals("DECIMAL")) {
              return new BigDecimal(new BigInteger(bytes), field.getScale()).toString();
            }
            if (field.getType() != Type.BYTE_ARRAY) {
              throw unsupported("values of a fixed length in bytes");
            }
            return new String(bytes, StandardCharsets.UTF_8);
          };
    };
  }

  private ByteBuffer unpack(ByteBuffer stored, int size) throws IOException {
    Limits.requireExpansion(size, fileBytes);
    InputStream raw = new ByteArrayInputStream(take(stored, stored.remaining()));
    try (InputStream in =
        switch (codec) {
          case UNCOMPRESSED -> raw;
          case SNAPPY -> new SnappyCompressorInputStream(raw, SNAPPY_WINDOW);
          case GZIP -> new GZIPInputStream(raw);
          case ZSTD -> new com.github.luben.zstd.ZstdInputStream(raw);
          case LZ4_RAW -> new BlockLZ4CompressorInputStream(raw);
          default -> throw unsupported("the compression " + codec);
        }) {
      return wrap(in.readNBytes(size));
    }
  }

  private InputException unsupported(String what) {
    return new InputException(
        "the column '"
            + Words.shorten(field.getName())
            + "' uses "
            + what
            + ", which is not read; write it with the default settings");
  }

  private static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The hybrid of repeated values and groups of eight packed ones, least significant bit first. */
  private static final class Runs implements IntSupplier {
    private final ByteBuffer bytes;
    private final int width;
    private long left;
    private boolean packed;
    private long bits;
    private int held;

    Runs(ByteBuffer bytes, int width) {
      this.bytes = bytes;
      this.width = Objects.checkIndex(width, Integer.SIZE + 1);
    }

    @Override
    public int getAsInt() {
      while (left <= 0) {
        long header = 0;
        for (int shift = 0, next = -1; next < 0; shift += 7) {
          next = bytes.get();
          header |= (long) (next & 127) << shift;
        }
        packed = (header & 1) == 1;
        left = (header >>> 1) * (packed ? 8 : 1);
        bits = 0;
        held = 0;
      }
      left--;
      for (; held < width; held += 8) {
        bits |= (bytes.get() & 255L) << held;
      }
      int value = (int) (bits & ((1L << width) - 1));
      if (packed) {
        bits >>>= width;
        held -= width;
      }
      return value;
    }
  }
}
