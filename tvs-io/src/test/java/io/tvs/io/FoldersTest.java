package io.tvs.io;

import static io.tvs.io.TableContentTest.assertNotes;
import static io.tvs.io.TableContentTest.assertRefused;
import static io.tvs.io.TableTest.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Missing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a folder, an archive or a file of records is taken for. */
class FoldersTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir Path folder;

  /** A bar stands for a line break, and a space for a tab. */
  private void table(String name, String text) throws IOException {
    write(name, text.replace('|', '\n').replace(' ', '\t') + "\n");
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "X/quant.sf!Name Length EffectiveLength TPM NumReads|g 90 7X.5 0.X X|h 80 6X.5 1.X 5",
        "X/abundance.tsv!target_id length eff_length est_counts tpm|g 90 7X.5 X 0.X|h 80 6X.5 5"
            + " 1.X",
        "X.txt!#Program:featureCounts|Geneid Chr Start End Strand Length X.bam|g c1;c1 1;7 5;9 +;+"
            + " 8 X|h 2 1 90 - 90 5",
        "X.tsv!gene size X.bam|g 900 X|h 800 5",
        "X.csv!gene,count|g,X|h,5",
        "X.tab!N_unmapped 9 9 9|g X X 0|h 5 X 4"
      })
  void aFileForEachSampleGivesItsCountAndNotItsLength(String name, String text) throws IOException {
    for (String sample : List.of("1", "2", "3")) {
      table(name.replace("X", sample), text.replace("X", sample));
      write(sample + "/info.json", "{\"reads\": 5}");
    }
    Dataset data = Datasets.read(folder);
    assertEquals(List.of("1", "2", "3"), data.sampleIds());
    assertEquals(List.of("g", "h"), data.featureNames());
    assertArrayEquals(new double[] {1, 5, 2, 5, 3, 5}, values(data));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,a,b\nw,X.5,2\nx,3,X\n",
        "name,colour\napple,red\npear,green\n",
        "{\"name\": \"apple pear lemon melon\"}",
        "<?xml version='1.0'?><table><cell>1.X</cell></table>",
        ">seqX\nACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTACGT\n"
      })
  void filesThatAreNotProseAreNotDocuments(String text) throws IOException {
    write("1.dat", text.replace("X", "1"));
    write("2.dat", text.replace("X", "2"));
    assertRefused("tables", () -> Datasets.read(folder));
  }

  @Test
  void proseInAnyScriptIsDocumentsAndIsSaidToBe() throws IOException {
    write("a.txt", "Apples, pears and plums,\nsold in 2024, at noon,\nare sweet, they say.\n");
    write("b.txt", "\u4eca\u5929\u5929\u6c14\u5f88\u597d\uff0c".repeat(20));
    write("c.txt", "\u0939\u093f\u0928\u094d\u0926\u0940 \u092d\u093e\u0937\u093e");
    write("d.csv", "a,1\nb,2\nc,3\n");
    assertNotes(
        Datasets.read(folder),
        "Each of the 4 files was read as one document, though these are not prose: d.csv.");
  }

  @ParameterizedTest
  @CsvSource({
    "x.zarr/X/.zarray,Zarr",
    "META-INF/manifest.xml,OpenDocument",
    "[Content_Types].xml,Office",
    "_delta_log/0.json,Delta"
  })
  void aFolderInAnotherFormatIsNamed(String marker, String format) throws IOException {
    write(marker, "words");
    write("content.txt", "more words");
    assertRefused(format, () -> Datasets.read(folder));
  }

  @ParameterizedTest
  @CsvSource({
    "<stata_dta><header>,Stata",
    "##fileformat=VCFv4.3,plink2",
    "'{\"format\": \"Biological Observation Matrix 1.0\"}',biom convert",
    "MATLAB 7.3 MAT-file,writematrix"
  })
  void aFileInAnotherFormatIsNamed(String start, String words) throws IOException {
    Path file = write("file", start);
    assertRefused(words, () -> Datasets.read(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "IBM437"})
  void aZipsNamesKeepTheirAccents(String encoding) throws IOException {
    assumeTrue(
        System.getProperty("sun.jnu.encoding").equals("UTF-8"), "file names must be Unicode");
    Path file = folder.resolve("x.zip");
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
      zip.setEncoding(encoding);
      zip.setUseLanguageEncodingFlag(false);
      for (String name : List.of("a", "ren\u00e9")) {
        zip.putArchiveEntry(new ZipArchiveEntry(name));
        zip.write("some words".getBytes(StandardCharsets.UTF_8));
        zip.closeArchiveEntry();
      }
    }
    assertEquals(List.of("a", "ren\u00e9"), Datasets.read(file).sampleIds());
  }

  @Test
  void aTarsLinksAreFollowedOnlyWithinIt() throws IOException {
    Path outside = write("outside.txt", "private words");
    Path file = folder.resolve("x.tar");
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(file))) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      TarArchiveEntry plain = new TarArchiveEntry("d/a");
      plain.setSize("apple".length());
      tar.putArchiveEntry(plain);
      tar.write("apple".getBytes(StandardCharsets.UTF_8));
      tar.closeArchiveEntry();
      link(tar, TarConstants.LF_LINK, "d/hard", "d/a");
      link(tar, TarConstants.LF_SYMLINK, "d/soft", "a");
      link(tar, TarConstants.LF_SYMLINK, "d/out", outside.toString());
    }
    Dataset data = Datasets.read(file);
    assertEquals(List.of("d/a", "d/hard", "d/soft"), data.sampleIds());
    assertEquals(List.of("apple"), data.featureNames());
    assertNotes(data, "left out: d/out");
  }

  private static void link(TarArchiveOutputStream tar, byte kind, String name, String target)
      throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry(name, kind);
    entry.setLinkName(target);
    tar.putArchiveEntry(entry);
    tar.closeArchiveEntry();
  }

  @Test
  void atacPeaksAreNamedByTheirPlace() throws IOException {
    write("matrix.mtx", "%%MatrixMarket matrix coordinate integer general\n2 1 1\n2 1 4\n");
    table("barcodes.tsv", "c1");
    table("peaks.bed", "#id=run|chr1 0 500|chr2 7 90");
    assertEquals(List.of("chr1:0-500", "chr2:7-90"), Datasets.read(folder).featureNames());
  }

  @Test
  void maxQuantGivesOneBlockWithoutItsDecoys() throws IOException {
    String text =
        "Protein IDs,Majority protein IDs,Intensity,Intensity x,Intensity y,LFQ intensity x,LFQ"
            + " intensity y,Reverse\n"
            + "P1;P2,P1,9,4,5,1,2,\n"
            + "REV,REV,9,4,5,7,7,+\n"
            + "P3,P3,9,4,5,3,4,\n";
    Dataset data = Datasets.read(write("groups.txt", text.replace(',', '\t')));
    assertEquals(List.of("x", "y"), data.sampleIds());
    assertEquals(List.of("P1;P2", "P3"), data.featureNames());
    assertArrayEquals(new double[] {1, 3, 2, 4}, values(data));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s\n%s\n", "[%s,\n %s]"})
  void jsonRecordsAreATable(String layout) throws IOException {
    Path file =
        write(
            "x.json",
            layout.formatted(
                "{\"id\": \"x\", \"v\": [1, 2.5], \"m\": {\"t\": \"red\\nfox\"}}",
                "{\"m\": {\"t\": \"owl\"}, \"v\": [3, 4], \"id\": \"y\", \"no\": null}"));
    Dataset numbers = Datasets.read(file, DEFAULTS.withLabelColumn("m.t"));
    assertEquals(List.of("x", "y"), numbers.sampleIds());
    assertArrayEquals(new double[] {1, 2.5, 3, 4}, values(numbers));
    assertEquals(
        List.of("red", "fox", "owl"),
        Datasets.read(file, DEFAULTS.withTextColumn("m.t")).featureNames());
  }

  @Test
  void pythonsNaNIsAGap() throws IOException {
    Path file = write("x.jsonl", "{\"a\": 1}\n{\"a\": NaN}\n{\"a\": 3}\n");
    assertArrayEquals(
        new double[] {1, 2, 3}, values(Datasets.read(file, DEFAULTS.withMissing(Missing.MEAN))));
  }

  @Test
  void brokenJsonIsRefusedWithItsLine() throws IOException {
    Path file = write("x.jsonl", "{\"a\": 1}\n{\"a\": 2}\n{\"a\" 3}\n");
    assertRefused("line 3: this is not valid JSON", () -> Datasets.read(file));
  }
}
