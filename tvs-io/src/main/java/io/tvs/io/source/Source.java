package io.tvs.io.source;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.zip.ZipException;
import org.apache.commons.io.input.ProxyInputStream;

/** The bytes of a file, unpacked if it is compressed. It can be opened any number of times. */
public final class Source {
  private static final int HEAD_BYTES = 4096;
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path file;
  private final Optional<String> compression;
  private final String head;

  private Source(Path file, Optional<String> compression) throws IOException {
    this.file = file;
    this.compression = compression;
    try (InputStream in = open()) {
      head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  public static Source of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException("this is a folder, not a file");
    }
    Source plain = new Source(file, Optional.empty());
    Optional<String> compression = Compression.of(plain.head.getBytes(StandardCharsets.ISO_8859_1));
    Source source = compression.isPresent() ? new Source(file, compression) : plain;
    if (source.head.isEmpty()) {
      throw new InputException("the file is empty");
    }
    if (source.startsWith("7z\u00bc\u00af")) {
      throw new InputException(
          "the file is compressed with 7-Zip; unpack it, or compress it with gzip");
    }
    return source;
  }

  public static InputException unreadable(String name, IOException cause) {
    if (cause instanceof CharacterCodingException) {
      return new InputException(
          Message.of(
              name
                  + ": the text is not valid UTF-8, or not in the encoding that was given. Name its"
                  + " encoding with ",
              Setting.ENCODING,
              "; Excel's plain CSV is usually windows-1252"),
          cause);
    }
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
    InputStream raw =
        new ProxyInputStream(Files.newInputStream(file)) {
          @Override
          protected void beforeRead(int count) {
            Workers.serial().checkCancelled();
          }
        };
    if (compression.isEmpty()) {
      return raw;
    }
    try {
      return Compression.open(compression.get(), raw, storedBytes());
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** Runs {@code reader} on the file itself, or on an unpacked copy that is then deleted. */
  public <T> T withPlainFile(FileReader<T> reader) throws IOException {
    if (compression.isEmpty()) {
      return reader.read(file);
    }
    try (InputStream in = open()) {
      return withCopy(in, reader);
    }
  }

  long storedBytes() throws IOException {
    return Files.size(file);
  }

  /** Copies to a temporary file, so that a failure to write is told from a failure to read. */
  static void copy(InputStream in, OutputStream out, IntConsumer onBytes) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      onBytes.accept(count);
      try {
        out.write(buffer, 0, count);
      } catch (IOException e) {
        throw TemporaryFile.noRoom(e);
      }
    }
  }

  /** Runs {@code reader} on a temporary copy of a stream. */
  public static <T> T withCopy(InputStream in, FileReader<T> reader) throws IOException {
    return ScratchFolder.temporary(
        folder -> {
          Path copy = folder.resolve("input");
          try (OutputStream out = Files.newOutputStream(copy)) {
            copy(in, out, count -> {});
          }
          return reader.read(copy);
        });
  }

  public interface FileReader<T> {
    T read(Path file) throws IOException;
  }
}
