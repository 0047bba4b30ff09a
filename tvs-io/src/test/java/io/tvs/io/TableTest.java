package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.Reading;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import io.tvs.io.matrix.MappedMatrix;
import io.tvs.io.matrix.MatrixWriter;
import io.tvs.io.result.CsvText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final String CLEAN = "id,a,b,c\nx,1.5,-2,3\ny,4,5.25,6\nz,7,8,0.009\n";
  private static final double[] VALUES = {1.5, -2, 3, 4, 5.25, 6, 7, 8, 0.009};
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir Path folder;

  private Dataset read(byte[] bytes, ReadOptions options) throws IOException {
    return Datasets.read(Files.write(folder.resolve("table"), bytes), options);
  }

  private Dataset read(String text, ReadOptions options) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8), options);
  }

  static double[] values(Dataset data) {
    return data.matrix()
        .gatherRows(IntStream.range(0, data.samples()).toArray(), Workers.serial())
        .values();
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static Stream<String> sameTable() {
    String semicolons = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        CLEAN,
        "\ufeff" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.strip(),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " , "),
        semicolons,
        "sep=;\n" + semicolons,
        semicolons.replace(';', '\t'),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n\n,,,\n"),
        "# made by a tool, version 2\n" + CLEAN + "# end\n",
        "My experiment\n\n" + CLEAN,
        "My experiment,,,\n" + CLEAN,
        "Exported,today\n" + CLEAN,
        CLEAN.substring(2),
        CLEAN.substring(3),
        "#" + CLEAN,
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(",", ", "),
        CLEAN.replace("-2", "\u22122").replace("0.009", "9E-3").replace(",4,", ",+4.,"),
        ",id,a,b,c\n0,x,1.5,-2,3\n1,y,4,5.25,6\n2,z,7,8,0.009\n",
        "a,b,c,ID\n1.5,-2,3,x\n4,5.25,6,y\n7,8,0.009,z\n");
  }

  @ParameterizedTest
  @MethodSource("sameTable")
  void everyWayOfSavingGivesTheSameTable(String text) throws IOException {
    Dataset data = read(text, DEFAULTS);
    assertEquals(List.of("x", "y", "z"), data.sampleIds());
    assertEquals(List.of("a", "b", "c"), data.featureNames());
    assertArrayEquals(VALUES, values(data));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.5,2,3/4,5,6|s1 s2|f1 f2 f3",
        "x,1.5,2/y,4,5|x y|f1 f2",
        ",0,1/0,1.5,2/1,4,5|0 1|0 1",
        "0,1,2/1.5,2,3/4,5,6|s1 s2|0 1 2",
        "sample_id,a,b/007,1,2/1e3,4,5|007 1e3|a b",
        "a,a,a.1/1,2,3/4,5,6|s1 s2|a a.2 a.1",
        "id,7157,1956/x,1,2/y,4,5|x y|7157 1956",
        "n,a,b/5d,1,2/6f,4,5|5d 6f|a b",
        "a/1/2|s1 s2|a",
        "id,a,b/#1,1,2/#2,4,5|#1 #2|a b"
      })
  void findsNamesAndIds(String text, String ids, String features) throws IOException {
    Dataset data = read(text.replace('/', '\n'), DEFAULTS);
    assertEquals(ids, String.join(" ", data.sampleIds()));
    assertEquals(features, String.join(" ", data.featureNames()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,a,b/x,1,2/y,oops,5/z,3,4|line 3, sample 'y', column 'a': 'oops' is not a number",
        "a,b/1,2/oops,5/3,4|line 3, sample 's2', column 'a': 'oops'",
        "1.5,oops,2.5,3.5/1,2,3,4/5,6,7,8|line 1, sample 's1', column 2: 'oops'",
        "id,a,kind/x,1,big/y,2,small|name a column of text with labelColumn",
        "id,a,b/x,1,2/y,1,2,3|line 3 ('y') has 4 cells",
        "id,a,b/x,1,2,3/y,1,2,3|line 2 ('x') has 4 cells",
        "id,a,b/x,\"1,234\",2/y,1,2|thousands separator",
        "id;a;b/x;1,5;2/y;1.5;2|read with a decimal comma",
        "id,a,b/x,1,2/y,\"1,2/z,1,2|line 3: broken quoting",
        "id,a,b/x,1e999,2|infinite",
        "id,a,b|no data rows",
        "a/1,5/2,25|decimal commas"
      })
  void refusesWithTheCauseAndThePlace(String text, String message) {
    String actual =
        assertThrows(InputException.class, () -> read(text.replace('/', '\n'), DEFAULTS))
            .getMessage();
    assertTrue(actual.contains(message), actual);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "nan", "N/A", "#N/A", "NULL", "?", "."})
  void appliesEachMissingRule(String spelling) throws IOException {
    String text = "id,a,b\nx,1,2\ny," + spelling + ",4\nz,5,6\n";
    assertArrayEquals(
        new double[] {1, 2, 3, 4, 5, 6}, values(read(text, DEFAULTS.withMissing(Missing.MEAN))));
    assertArrayEquals(
        new double[] {2, 4, 6}, values(read(text, DEFAULTS.withMissing(Missing.DROP_FEATURES))));
    assertEquals(
        List.of("x", "z"), read(text, DEFAULTS.withMissing(Missing.DROP_SAMPLES)).sampleIds());
  }

  @Test
  void transposesAndSaysWhenItShouldHave() throws IOException {
    String text = "gene,p,q\nclass,sick,well\ng1,1,2\ng2,3,4\n";
    Dataset data = read(text, DEFAULTS.withTranspose(true).withLabelColumn("class"));
    assertArrayEquals(new double[] {1, 3, 2, 4}, values(data));
    assertEquals(Optional.of(List.of("sick", "well")), data.knownLabels());
    assertTrue(
        assertThrows(InputException.class, () -> read("gene,p,q\ng1,1,2\ng2,3,4\n", DEFAULTS))
            .getMessage()
            .contains("give transpose"));
  }

  @Test
  void randomTablesSurviveWritingAndReading() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int n = random.nextInt(1, 80);
      int p = random.nextInt(1, 6);
      Matrix x =
          Matrix.wrap(
              n,
              p,
              random
                  .doubles((long) n * p)
                  .map(u -> (u - 0.5) * Math.pow(10, random.nextInt(-9, 9)))
                  .toArray());
      List<String> ids =
          IntStream.range(0, n)
              .mapToObj(i -> "r" + " ,;\t\"\né|#".charAt(random.nextInt(9)) + i)
              .toList();
      StringWriter text = new StringWriter();
      CsvText.write(
          text,
          IntStream.rangeClosed(0, p).mapToObj(j -> j == 0 ? "id" : "v" + j).toList(),
          n,
          i -> Stream.concat(Stream.of(ids.get(i)), Arrays.stream(x.row(i)).boxed()).toList());
      Dataset data = read(text.toString(), DEFAULTS);
      assertEquals(ids, data.sampleIds());
      assertArrayEquals(x.values(), values(data));
    }
  }

  @Test
  void rowsThatOutgrowTheHeapAreMapped() throws IOException {
    RowMatrix matrix;
    try (MatrixWriter store = new MatrixWriter(3, 7)) {
      for (int i = 0; i < 3; i++) {
        store.add(Arrays.copyOfRange(VALUES, 3 * i, 3 * i + 3));
      }
      matrix = store.finish();
    }
    assertTrue(matrix instanceof MappedMatrix);
    assertArrayEquals(VALUES, values(Dataset.of(matrix)));
  }

  @Test
  void refusesATruncatedOrExplosiveArchive() throws IOException {
    byte[] packed = gzip((CLEAN + "w,1,2,3\n".repeat(5000)).getBytes(StandardCharsets.UTF_8));
    assertTrue(
        assertThrows(
                InputException.class,
                () -> read(Arrays.copyOf(packed, packed.length - 20), DEFAULTS))
            .getMessage()
            .contains("cut short"));
    byte[] megabyte = gzip("\n".repeat(1 << 20).getBytes(StandardCharsets.UTF_8));
    byte[] bomb = new byte[400 * megabyte.length];
    IntStream.range(0, 400)
        .forEach(i -> System.arraycopy(megabyte, 0, bomb, i * megabyte.length, megabyte.length));
    assertTrue(
        assertThrows(InputException.class, () -> read(bomb, DEFAULTS))
            .getMessage()
            .contains("expand"));
  }

  @Test
  void aLastRowNamedAsATotalIsRefusedUnlessTakenAsItStands() throws IOException {
    String text = CLEAN + "Total,12.5,11.25,9.009\n";
    assertTrue(
        assertThrows(InputException.class, () -> read(text, DEFAULTS))
            .getMessage()
            .contains("seems to sum up"));
    assertEquals(4, read(text, DEFAULTS.asIs()).samples());
  }

  @Test
  void aGeneNamedLikeAnIdIsAFeature() throws IOException {
    String header =
        IntStream.range(0, 200)
            .mapToObj(j -> j == 100 ? "IDS" : j == 199 ? "patient_id" : "g" + j)
            .collect(Collectors.joining(","));
    Dataset data =
        read(header + "\n" + "1,".repeat(199) + "7\n" + "2,".repeat(199) + "9\n", DEFAULTS);
    assertEquals("IDS", data.featureNames().get(100));
    assertEquals(List.of("7", "9"), data.sampleIds());
  }

  @Test
  void anyDialectGivesBackWhatWasWritten() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      String delimiter = List.of(",", ";", "\t", "|").get(random.nextInt(4));
      String ending = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
      String quote = random.nextBoolean() ? "\"" : "";
      char mark = !delimiter.equals(",") && random.nextBoolean() ? ',' : '.';
      int width = random.nextInt(2, 8);
      double[] cells =
          random
              .ints((long) width * random.nextInt(3, 9), -999, 999)
              .mapToDouble(whole -> whole + 0.25)
              .toArray();
      List<String> names = IntStream.range(0, width).mapToObj(j -> "gène " + j).toList();
      StringBuilder text = new StringBuilder(random.nextBoolean() ? "\ufeffid" : "id");
      names.forEach(name -> text.append(delimiter + quote + name + quote));
      for (int e = 0; e < cells.length; e++) {
        text.append(e % width == 0 ? ending + quote + "s" + e + quote : "")
            .append(delimiter)
            .append(Double.toString(cells[e]).replace('.', mark));
      }
      Charset charset =
          text.charAt(0) == 'i' || random.nextBoolean()
              ? StandardCharsets.UTF_8
              : StandardCharsets.UTF_16LE;
      Dataset data =
          read((text + (random.nextBoolean() ? ending : "")).getBytes(charset), DEFAULTS);
      assertEquals(names, data.featureNames(), text.toString());
      assertArrayEquals(cells, values(data), text.toString());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1970-02-14, 1970-01-03T12:00:00Z, 2.5",
    "14.02.1970, 3.1.1970, 2",
    "02/14/1970, 01/03/1970 06:00, 2.25"
  })
  void aColumnOfDatesIsReadAsDays(String first, String second, double days) throws IOException {
    String text = "joined,x\n" + first + ",1.5\n" + second + ",2\n";
    for (ReadOptions options : List.of(DEFAULTS, DEFAULTS.withTextAsCategorical())) {
      Dataset data = read(text, options);
      assertArrayEquals(new double[] {44, 1.5, days, 2}, values(data));
      assertEquals(
          List.of("Columns of dates, read as days since 1970-01-01: joined."), data.notes());
    }
  }

  @Test
  void risingDatesNameTheRowsAndAmbiguousOnesAreRefused() throws IOException {
    assertEquals(
        List.of("2020-01-01", "2020-01-02"),
        read("day,x\n2020-01-01,1.5\n2020-01-02,2\n", DEFAULTS).sampleIds());
    assertThrows(
        InputException.class, () -> read("id,day,x\na,01/02/2020,1.5\nb,03/04/2020,2\n", DEFAULTS));
  }

  @Test
  void codesAreGapsAmongNumbersAndCategories() throws IOException {
    String text = "id,a,g\nx,1.5,2\ny,-9,99\nz,99.5,3\n";
    ReadOptions options =
        DEFAULTS.withCategorical(List.of("g")).withMissingCodes(List.of(99.0, -9.0));
    Dataset data = read(text, options.withMissing(Missing.AUTO));
    assertArrayEquals(
        new double[] {1.5, 1, 0, Double.NaN, Double.NaN, Double.NaN, 99.5, 0, 1}, values(data));
    assertEquals(new Reading(Optional.empty(), List.of(99.0, -9.0), Missing.AUTO), data.reading());
    assertTrue(
        assertThrows(InputException.class, () -> read(text, options))
            .getMessage()
            .contains("sample 'y', column 'g': the value is missing; choose missing=auto"));
    Dataset filled = read(text, options.withMissing(Missing.MEAN));
    assertEquals(50.5, values(filled)[3]);
    assertArrayEquals(values(data), values(filled.withMatrix(filled.observed())));
  }

  @ParameterizedTest
  @CsvSource({
    "old, holds 'old' for the sample 'y'",
    "NA, is missing for the sample 'y'",
    "99, is missing for the sample 'y'"
  })
  void aCovariateMustBeANumber(String cell, String message) throws IOException {
    ReadOptions options = DEFAULTS.withCovariates(List.of("age")).withMissingCodes(List.of(99.0));
    Dataset data = read("id,age,a\nx,30,1.5\ny,41.5,2\n", options);
    assertArrayEquals(new double[] {30, 41.5}, data.covariates().get("age"));
    assertEquals(List.of("a"), data.featureNames());
    String refusal =
        assertThrows(
                InputException.class, () -> read("id,age,a\nx,30,1.5\ny," + cell + ",2\n", options))
            .getMessage();
    assertTrue(refusal.contains(message), refusal);
  }
}
