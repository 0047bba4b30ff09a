package io.tvs.io.source;

import io.tvs.api.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The bytes of a file, unpacked if it is gzip. It can be opened any number of times. */
public final class Source {
  private static final int HEAD_BYTES = 4096;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final Map<String, String> OTHER_ARCHIVES =
      Map.of(
          "BZh91AY&",
          "bzip2",
          "\u00fd7zXZ",
          "xz",
          "(\u00b5/\u00fd",
          "zstd",
          "7z\u00bc\u00af",
          "7-Zip");

  private final Path file;
  private final boolean gzip;
  private final String head;

  private Source(Path file, boolean gzip) throws IOException {
    this.file = file;
    this.gzip = gzip;
    try (InputStream in = open()) {
      head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  public static Source of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException("this is a folder, not a file");
    }
    Source plain = new Source(file, false);
    Source source = plain.startsWith("\u001f\u008b") ? new Source(file, true) : plain;
    if (source.head.isEmpty()) {
      throw new InputException("the file is empty");
    }
    OTHER_ARCHIVES.forEach(
        (magic, name) -> {
          if (source.startsWith(magic)) {
            throw new InputException(
                "the file is compressed with " + name + "; unpack it, or compress it with gzip");
          }
        });
    return source;
  }

  public static InputException unreadable(String name, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "no such file"
            : cause instanceof AccessDeniedException
                ? "permission denied"
                : cause instanceof EOFException || cause instanceof ZipException
                    ? "the file is damaged or cut short (" + cause.getMessage() + ")"
                    : "cannot be read: " + cause.getMessage();
    return new InputException(name + ": " + reason, cause);
  }

  /** Returns the first bytes, one a character. */
  public String head() {
    return head;
  }

  public boolean startsWith(String magic) {
    return head.startsWith(magic);
  }

  public InputStream open() throws IOException {
    InputStream raw = Files.newInputStream(file);
    if (!gzip) {
      return raw;
    }
    try {
      return new BufferedInputStream(new BoundedGzip(raw), BUFFER_BYTES);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** Runs {@code reader} on the file itself, or on an unpacked copy that is then deleted. */
  public <T> T withPlainFile(FileReader<T> reader) throws IOException {
    if (!gzip) {
      return reader.read(file);
    }
    try (InputStream in = open()) {
      return withCopy(in, reader);
    }
  }

  /** Runs {@code reader} on a temporary copy of a stream. */
  public static <T> T withCopy(InputStream in, FileReader<T> reader) throws IOException {
    Path copy = Files.createTempFile("tvs-", ".input");
    copy.toFile().deleteOnExit();
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          try {
            out.write(buffer, 0, count);
          } catch (IOException e) {
            throw TemporaryFile.noRoom(e);
          }
        }
      }
      return reader.read(copy);
    } finally {
      // Windows refuses while the copy is mapped; it then goes at exit.
      var unused = copy.toFile().delete();
    }
  }

  public interface FileReader<T> {
    T read(Path file) throws IOException;
  }

  /** Stops as soon as the output has outgrown the input read so far. */
  private static final class BoundedGzip extends GZIPInputStream {
    private long packed;
    private long unpacked;

    BoundedGzip(InputStream in) throws IOException {
      super(in, BUFFER_BYTES);
    }

    @Override
    protected void fill() throws IOException {
      super.fill();
      packed += len;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      unpacked += Math.max(0, count);
      Limits.requireExpansion((double) unpacked, packed);
      return count;
    }
  }
}
