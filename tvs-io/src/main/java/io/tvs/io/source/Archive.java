package io.tvs.io.source;

import io.tvs.api.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/**
 * A .zip or .tar file, unpacked into a temporary folder that is deleted on closing. Links are left
 * out.
 */
public final class Archive implements Closeable {
  public static final String ZIP_MAGIC = "PK\3\4";

  private static final int TAR_MAGIC_AT = 257;
  private static final int MOST_FILES = 200_000;

  private final Path folder;
  private final long storedBytes;
  private double unpackedBytes;
  private int files;

  private Archive(long storedBytes) throws IOException {
    folder = Files.createTempDirectory("tvs-");
    folder.toFile().deleteOnExit();
    this.storedBytes = storedBytes;
  }

  public static boolean isTar(Source source) {
    return source.head().startsWith("ustar", TAR_MAGIC_AT) && source.head().indexOf('\0') >= 0;
  }

  /** Runs {@code reader} on a folder that holds the archive's files. */
  public static <T> T read(Source source, Source.FileReader<T> reader) throws IOException {
    try (Archive archive = new Archive(source.storedBytes())) {
      return reader.read(
          isTar(source) ? archive.untar(source) : source.withPlainFile(archive::unzip));
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      // Windows refuses a file that is still mapped; it then goes at exit.
      all.sorted(Comparator.reverseOrder())
          .forEach(
              path -> {
                var unused = path.toFile().delete();
              });
    }
  }

  private Path unzip(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      Limits.requireExpansion(
          zip.stream().mapToDouble(entry -> (double) entry.getSize()).sum(), storedBytes);
      for (ZipEntry entry : zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          add(entry.getName(), in);
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new InputException(
                "the archive is damaged: '"
                    + Words.shorten(entry.getName())
                    + "' fails its checksum");
          }
        }
      }
    }
    return folder;
  }

  private Path untar(Source source) throws IOException {
    try (InputStream in = source.open()) {
      TarArchiveInputStream tar = new TarArchiveInputStream(in, "UTF-8");
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
          add(entry.getName(), tar);
        }
      }
      // A compressed stream's checksum comes at its end.
      in.transferTo(OutputStream.nullOutputStream());
    }
    return folder;
  }

  private void add(String name, InputStream in) throws IOException {
    Path target = folder.resolve(name.replace('\\', '/').replace('\0', '_')).normalize();
    if (!target.startsWith(folder) || target.equals(folder)) {
      throw new InputException(
          "the archive's entry '" + Words.shorten(name) + "' lies outside the archive");
    }
    if (++files > MOST_FILES) {
      throw new InputException("the archive is over the limit of " + MOST_FILES + " files");
    }
    Path parent = folder;
    for (Path part : folder.relativize(target)) {
      Files.createDirectories(parent);
      parent = parent.resolve(part);
      parent.toFile().deleteOnExit();
    }
    try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.CREATE_NEW)) {
      Source.copy(in, out, count -> Limits.requireExpansion(unpackedBytes += count, storedBytes));
    }
  }
}
