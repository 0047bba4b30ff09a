package io.tvs.io.source;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** A .zip or .tar file, unpacked into a scratch folder. A link to a file in it becomes a copy. */
public final class Archive {
  public static final String ZIP_MAGIC = "PK\3\4";

  private static final int TAR_MAGIC_AT = 257;
  private static final int MOST_FILES = 200_000;

  private final Path folder;
  private final long storedBytes;
  private final List<String> broken = new ArrayList<>();
  private double unpackedBytes;
  private int files;

  private Archive(Path folder, long storedBytes) {
    this.folder = folder;
    this.storedBytes = storedBytes;
  }

  public static boolean isTar(Source source) {
    return source.head().startsWith("ustar", TAR_MAGIC_AT) && source.head().indexOf('\0') >= 0;
  }

  /** Runs {@code reader} on a folder that holds the archive's files. */
  public static Dataset read(Source source, Source.FileReader<Dataset> reader) throws IOException {
    return ScratchFolder.temporary(
        folder -> {
          Archive archive = new Archive(folder, source.storedBytes());
          Dataset data =
              reader.read(
                  isTar(source) ? archive.untar(source) : source.withPlainFile(archive::unzip));
          return archive.broken.isEmpty()
              ? data
              : data.withNote(
                  "Links that lead to no file of the archive were left out: "
                      + Words.some(archive.broken)
                      + ".");
        });
  }

  /**
   * The zip command writes UTF-8 names and does not say so. The format's default is code page 437.
   */
  private static ZipFile open(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile(), StandardCharsets.UTF_8);
    } catch (ZipException e) {
      return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }
  }

  private Path unzip(Path file) throws IOException {
    try (ZipFile zip = open(file)) {
      ForeignFormat.refuse(zip.stream().map(entry -> place(entry.getName())).toList());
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
    List<TarArchiveEntry> links = new ArrayList<>();
    try (InputStream in = source.open()) {
      TarArchiveInputStream tar = new TarArchiveInputStream(in, "UTF-8");
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isLink() || entry.isSymbolicLink()) {
          requireRoom();
          links.add(entry);
        } else if (entry.isFile()) {
          add(entry.getName(), tar);
        }
      }
      // A compressed stream's checksum comes at its end.
      in.transferTo(OutputStream.nullOutputStream());
    }
    for (TarArchiveEntry link : links) {
      // A hard link names its target from the top of the archive, a symbolic one from itself.
      Path target =
          link.isLink()
              ? place(link.getLinkName())
              : place(
                  link.getLinkName().startsWith("/")
                      ? link.getLinkName()
                      : link.getName() + "/../" + link.getLinkName());
      if (target.startsWith(folder) && Files.isRegularFile(target)) {
        try (InputStream in = Files.newInputStream(target)) {
          add(link.getName(), in);
        }
      } else {
        broken.add(link.getName());
      }
    }
    return folder;
  }

  private Path place(String name) {
    try {
      return folder.resolve(name.replace('\\', '/').replace('\0', '_')).normalize();
    } catch (InvalidPathException e) {
      throw new InputException(
          "the archive's entry '"
              + Words.shorten(name)
              + "' cannot be a file's name here; rename it, or run in a UTF-8 locale",
          e);
    }
  }

  private void requireRoom() {
    if (++files > MOST_FILES) {
      throw new InputException("the archive is over the limit of " + MOST_FILES + " files");
    }
  }

  private void add(String name, InputStream in) throws IOException {
    Path target = place(name);
    if (!target.startsWith(folder) || target.equals(folder)) {
      throw new InputException(
          "the archive's entry '" + Words.shorten(name) + "' lies outside the archive");
    }
    requireRoom();
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.CREATE_NEW)) {
      Source.copy(in, out, count -> Limits.requireExpansion(unpackedBytes += count, storedBytes));
    }
  }
}
