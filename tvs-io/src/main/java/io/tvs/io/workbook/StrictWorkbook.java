package io.tvs.io.workbook;

import io.tvs.io.source.ScratchFolder;
import io.tvs.io.source.Source;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Scanner;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Rewrites what the standard allows and the library does not read: the names of Strict Open XML,
 * and cells of the type d, which hold ISO dates.
 */
final class StrictWorkbook {
  private static final Pattern STRICT = Pattern.compile("http://purl\\.oclc\\.org/ooxml/(\\w+)/");
  private static final Pattern DATE_CELL =
      Pattern.compile("(<(?:\\w+:)?c\\s[^>]*\\bt=)[\"']d[\"']");

  private StrictWorkbook() {}

  /** Returns whether some of a part's text has either. */
  static boolean showsIn(String text) {
    return text.contains("purl.oclc.org/ooxml") || text.contains(" t=\"d\"");
  }

  /** Runs a reader on an ordinary copy of a workbook. */
  static <T> T withCopy(Path file, Source.FileReader<T> reader) throws IOException {
    return ScratchFolder.temporary(
        folder -> {
          Path copy = folder.resolve("book.xlsx");
          try (ZipFile in = new ZipFile(file.toFile());
              ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
            for (ZipEntry entry : in.stream().toList()) {
              out.putNextEntry(new ZipEntry(entry.getName()));
              Writer text = new OutputStreamWriter(out, StandardCharsets.ISO_8859_1);
              try (Scanner tags =
                  new Scanner(in.getInputStream(entry), StandardCharsets.ISO_8859_1)
                      .useDelimiter("(?=<)")) {
                while (tags.hasNext()) {
                  text.write(
                      DATE_CELL
                          .matcher(
                              STRICT
                                  .matcher(tags.next())
                                  .replaceAll("http://schemas.openxmlformats.org/$1/2006/"))
                          .replaceAll("$1\"str\""));
                }
              }
              text.flush();
            }
          }
          return reader.read(copy);
        });
  }
}
