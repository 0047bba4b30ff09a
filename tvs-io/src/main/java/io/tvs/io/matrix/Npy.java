package io.tvs.io.matrix;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.RowMatrix;
import io.tvs.io.source.Limits;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Source;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's .npy format, versions 1 to 3: a Python dictionary, then the cells. */
public final class Npy {
  public static final String MAGIC = "\u0093NUMPY";

  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([^'\"]*)['\"]");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "['\"]shape['\"]\\s*:\\s*\\(\\s*(\\d{1,18})L?\\s*,\\s*(\\d{1,18})L?\\s*,?\\s*\\)");

  /** The header, padding included, ends on a multiple of this. */
  private static final int ALIGNMENT = 64;

  private Npy() {}

  public static Dataset read(Source source, ReadRequest options) throws IOException {
    options.requireNoColumnNames("a .npy file");
    Header header = Header.of(source);
    long offset = header.offset();
    Element element = header.element();
    Matcher shape = find(SHAPE, header.text(), "a shape of two dimensions");
    boolean columnMajor = find(ORDER, header.text(), "its order").group(1).equals("True");

    int rows = Limits.dimension(Long.parseLong(shape.group(columnMajor ? 2 : 1)), "rows");
    int columns = Limits.dimension(Long.parseLong(shape.group(columnMajor ? 1 : 2)), "columns");
    long bytes = (long) rows * columns * element.bytes;
    if (bytes == 0) {
      throw new InputException("the array is empty");
    }

    RowMatrix matrix =
        source.withPlainFile(
            path -> {
              try (FileChannel file = FileChannel.open(path)) {
                if (file.size() - offset != bytes) {
                  throw new InputException(
                      "the header claims "
                          + bytes
                          + " bytes of data, but the file holds "
                          + Math.max(0, file.size() - offset));
                }
                MappedMatrix mapped =
                    MappedMatrix.map(file, offset, rows, columns, element, header.order());
                return (long) rows * columns * Double.BYTES <= MatrixWriter.heapBytes()
                    ? mapped.load()
                    : mapped;
              }
            });
    return Dataset.of(columnMajor == options.transposed() ? matrix : Transposed.of(matrix));
  }

  /** Maps every number of a file that is not compressed, whatever its shape. */
  static NumberFile numbers(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new InputException("the array " + path.getFileName() + " is missing");
    }
    Header header = Header.of(Source.of(path));
    try (FileChannel file = FileChannel.open(path)) {
      return NumberFile.map(
          file,
          FileChannel.MapMode.READ_ONLY,
          header.offset(),
          Math.max(0, file.size() - header.offset()) / header.element().bytes,
          header.element(),
          header.order());
    }
  }

  /** Writes a matrix as float32, a row at a time. */
  public static void write(RowMatrix matrix, OutputStream out) throws IOException {
    String header =
        "{'descr': '<f4', 'fortran_order': False, 'shape': ("
            + matrix.rows()
            + ", "
            + matrix.columns()
            + "), }";
    header += " ".repeat(ALIGNMENT - 1 - (10 + header.length()) % ALIGNMENT) + "\n";
    out.write(
        (MAGIC + "\1\0" + (char) header.length() + "\0" + header)
            .getBytes(StandardCharsets.ISO_8859_1));
    double[] row = new double[matrix.columns()];
    byte[] bytes = new byte[row.length * Float.BYTES];
    for (int i = 0; i < matrix.rows(); i++) {
      matrix.readRow(i, row);
      ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      for (double value : row) {
        buffer.putFloat((float) value);
      }
      out.write(bytes);
    }
  }

  private static Matcher find(Pattern pattern, String header, String what) {
    Matcher matcher = pattern.matcher(header);
    if (!matcher.find()) {
      throw new InputException("the .npy header does not give " + what);
    }
    return matcher;
  }

  private record Header(String text, long offset, Element element, ByteOrder order) {
    static Header of(Source source) {
      String head = source.head();
      int version = head.length() < 12 ? 0 : head.charAt(6);
      if (version < 1 || version > 3) {
        throw new InputException("the .npy header is cut short, or of a version other than 1 to 3");
      }
      ByteBuffer lengths =
          ByteBuffer.wrap(head.getBytes(StandardCharsets.ISO_8859_1))
              .order(ByteOrder.LITTLE_ENDIAN);
      long offset =
          version == 1
              ? 10L + Short.toUnsignedInt(lengths.getShort(8))
              : 12 + Integer.toUnsignedLong(lengths.getInt(8));
      String text = head.substring(0, (int) Math.min(offset, head.length()));
      Matcher type = find(TYPE, text, "a plain number type; records and objects are not read");
      Element element =
          Arrays.stream(Element.values())
              .filter(e -> e.code.equals(type.group(2)))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "the array holds '"
                              + Words.shorten(type.group(2))
                              + "', not real numbers"));
      return new Header(
          text,
          offset,
          element,
          type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }
  }
}
