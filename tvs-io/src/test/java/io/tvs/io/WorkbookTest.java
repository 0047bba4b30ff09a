package io.tvs.io;

import static io.tvs.io.TableContentTest.assertNotes;
import static io.tvs.io.TableContentTest.assertRefused;
import static io.tvs.io.TableTest.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Dataset;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a sheet shows, beyond the values that it stores. */
class WorkbookTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir Path folder;

  /** Writes a table of four samples from A1, and then a change. */
  private Path book(Consumer<Worksheet> change) throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("data");
      sheet.value(0, 0, "id");
      sheet.value(0, 1, "a");
      sheet.value(0, 2, "b");
      for (int i = 1; i <= 4; i++) {
        sheet.value(i, 0, "p" + i);
        sheet.value(i, 1, i * i);
        sheet.value(i, 2, i + 0.5);
      }
      change.accept(sheet);
    }
    return file;
  }

  private static void edit(Path book, String part, String pattern, String replacement)
      throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(book)) {
      Path xml = zip.getPath(part);
      Files.writeString(xml, Files.readString(xml).replaceAll(pattern, replacement));
    }
  }

  @Test
  void aMergedCellLabelsAllItsRowsButAFootnoteStaysOne() throws IOException {
    Path file =
        book(
            sheet -> {
              sheet.value(0, 3, "site");
              sheet.value(1, 3, "north");
              sheet.range(1, 3, 3, 3).merge();
              sheet.value(4, 3, "south");
              sheet.value(6, 0, "Measured in May");
              sheet.range(6, 0, 6, 3).merge();
            });
    assertEquals(
        List.of("north", "north", "north", "south"),
        Datasets.read(file, DEFAULTS.withLabelColumn("site")).knownLabels().orElseThrow());
  }

  @Test
  void aHiddenColumnIsLeftOutUnlessAFlagNamesIt() throws IOException {
    Path file = book(sheet -> sheet.hideColumn(1));
    Dataset data = Datasets.read(file);
    assertEquals(List.of("b"), data.featureNames());
    assertNotes(data, "Hidden columns were left out (1): a.");
    assertEquals(
        List.of("1", "4", "9", "16"),
        Datasets.read(file, DEFAULTS.withLabelColumn("a")).knownLabels().orElseThrow());
  }

  @Test
  void aFormulasZeroCountsOnlyIfTheWorkbookWasCalculated() throws IOException {
    Path file = book(sheet -> sheet.formula(2, 1, "1-1"));
    edit(file, "xl/worksheets/sheet1.xml", "</f>", "</f><v>0</v>");
    assertEquals(0, values(Datasets.read(file))[2]);

    edit(file, "xl/workbook.xml", "</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>");
    assertRefused("B3 were never calculated", () -> Datasets.read(file));

    edit(file, "xl/worksheets/sheet1.xml", "<v>0</v>", "<v>7</v>");
    assertEquals(7, values(Datasets.read(file))[2]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"m\"\u6708\"d\"\u65e5\"", "d m", "[h]", "[$-409]m/y;@", "mm:ss.00"})
  void aDateInAnyFormatIsNoNumber(String format) throws IOException {
    Path file = book(sheet -> sheet.style(2, 1).format(format).set());
    assertRefused("line 3, sample 'p2', column 'a'", () -> Datasets.read(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.0 \"days\"", "0 mm", "[Red]0.00E+00", "General", "#,##0\\ \\m"})
  void aNumberWithAUnitIsNoDate(String format) throws IOException {
    assertEquals(
        4, values(Datasets.read(book(sheet -> sheet.style(2, 1).format(format).set())))[2]);
  }

  @Test
  void aStrictWorkbookReadsAsAnOrdinaryOne() throws IOException {
    Path book = book(sheet -> {});
    for (String part :
        List.of(
            "xl/workbook.xml",
            "xl/_rels/workbook.xml.rels",
            "xl/worksheets/sheet1.xml",
            "xl/sharedStrings.xml",
            "_rels/.rels")) {
      edit(
          book,
          part,
          "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/",
          "purl.oclc.org/ooxml/$1/");
    }
    Dataset data = Datasets.read(book, ReadOptions.defaults());
    assertEquals(List.of("p1", "p2", "p3", "p4"), data.sampleIds());
    assertArrayEquals(new double[] {1, 1.5, 4, 2.5, 9, 3.5, 16, 4.5}, InlineTables.values(data));
  }
}
