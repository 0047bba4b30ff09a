package io.tvs.io;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Workers;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipException;

/** Reads data files. The format is told from the content; docs/input.md lists the formats. */
public final class Datasets {
  private Datasets() {}

  /** Reads a file with {@linkplain ReadOptions#defaults default} options. */
  public static Dataset read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file, or throws {@link InputException} with the cause and the place. */
  public static Dataset read(Path file, ReadOptions options) {
    return read(file.toString(), options, () -> parse(file, options));
  }

  private static Dataset read(String name, ReadOptions options, Parser parser) {
    try (Workers workers = Workers.of(options.threads, () -> false)) {
      Dataset data = parser.parse();
      if (data.samples() == 0 || data.features() == 0) {
        throw new InputException(
            "the file has no data: "
                + data.samples()
                + " samples x "
                + data.features()
                + " features");
      }
      return MissingValues.resolve(data, options.missing, workers);
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage(), e);
    } catch (UncheckedIOException e) {
      throw unreadable(name, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static Dataset parse(Path file, ReadOptions options) throws IOException {
    Source source = Source.of(file);
    if (source.startsWith(Npy.MAGIC)) {
      return Npy.read(source, options);
    }
    return TextFile.read(source, options, text -> DelimitedTable.read(text, options));
  }

  static InputException unreadable(String name, IOException cause) {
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

  private interface Parser {
    Dataset parse() throws IOException;
  }
}
