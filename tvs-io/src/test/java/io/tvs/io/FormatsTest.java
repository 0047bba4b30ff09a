package io.tvs.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every format, holding the same matrix. fixtures.py writes the binary ones. */
class FormatsTest {
  private static final Path FIXTURES = Path.of("src/test/resources");
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();
  private static final Matrix X =
      Matrix.wrap(4, 3, new double[] {1, 0, 2, 0, 0, 3, 4, 5, 0, 6, 7, 0});

  @TempDir Path folder;

  private Dataset read(String text, ReadOptions options) throws IOException {
    return Datasets.read(Files.writeString(folder.resolve("file"), text), options);
  }

  private static void check(Dataset data) {
    assertArrayEquals(X.values(), TableTest.values(data));
    assertEquals(List.of("c1", "c2", "c3", "c4"), data.sampleIds());
    assertEquals(List.of("a", "b", "c"), data.featureNames());
  }

  private static String join(int count, String between, IntFunction<Object> part) {
    return IntStream.range(0, count)
        .mapToObj(i -> part.apply(i).toString())
        .collect(Collectors.joining(between));
  }

  /** Writes a matrix in a text format, from that format's specification. */
  private static String write(String format, Matrix x) {
    int n = x.rows();
    int p = x.columns();
    String samples = join(n, "\t", i -> "c" + (i + 1));
    Function<String, String> features =
        notes ->
            join(p, "\n", j -> (char) ('a' + j) + notes + "\t" + join(n, "\t", i -> x.get(i, j)))
                + "\n";
    String arff =
        "% a comment\n@RELATION 'a test'\n@attribute id string\n"
            + join(p, "\n", j -> "@attribute '" + (char) ('a' + j) + "' REAL")
            + "\n@data\n";
    int[] stored = IntStream.range(0, n * p).filter(e -> x.values()[e] != 0).toArray();
    return switch (format) {
      case "gct-1.2" ->
          "#1.2\n"
              + p
              + "\t"
              + n
              + "\nName\tDescription\t"
              + samples
              + "\n"
              + features.apply("\t5\" end");
      case "gct-1.3" ->
          "#1.3\n"
              + p
              + "\t"
              + n
              + "\t2\t1\nid\tu\tv\t"
              + samples
              + "\nkind\tna\tna\t"
              + join(n, "\t", i -> i % 2)
              + "\n"
              + features.apply("\t7\tx");
      case "geo" ->
          "!Series_title\t\"A\"\n\n!Sample_characteristics_ch1\t"
              + join(n, "\t", i -> "\"kind: " + i % 2 + "\"")
              + "\n!series_matrix_table_begin\n\"ID_REF\"\t"
              + samples
              + "\n"
              + features.apply("")
              + "!series_matrix_table_end\n";
      case "counts" ->
          "# Program:featureCounts v2\nGeneid\tChr\tStart\tEnd\tStrand\tLength\t"
              + samples
              + "\n"
              + features.apply("\t1;1\t5;9\t7;12\t+;+\t7");
      case "arff" ->
          arff + join(n, "\n", i -> "c" + (i + 1) + ", " + join(p, ",", j -> x.get(i, j)));
      case "sparse-arff" ->
          arff
              + join(
                  n,
                  "\n",
                  i ->
                      "{0 c"
                          + (i + 1)
                          + join(
                              p,
                              "",
                              j -> x.get(i, j) == 0 ? "" : ", " + (j + 1) + " " + x.get(i, j))
                          + "}");
      case "array" ->
          "%%MatrixMarket matrix array real general\n"
              + n
              + " "
              + p
              + "\n"
              + join(n * p, "\n", e -> x.get(e % n, e / n));
      default ->
          "%%MatrixMarket matrix coordinate real general\n%\n"
              + n
              + " "
              + p
              + " "
              + stored.length
              + "\n"
              + join(
                  stored.length,
                  "\n",
                  e ->
                      (stored[e] / p + 1)
                          + " "
                          + (stored[e] % p + 1)
                          + "  "
                          + x.values()[stored[e]]);
    };
  }

  static Stream<String> formats() {
    return Stream.of(
        "gct-1.2", "gct-1.3", "geo", "counts", "arff", "sparse-arff", "array", "coordinate");
  }

  @ParameterizedTest
  @MethodSource("formats")
  void randomMatricesSurviveWritingAndReading(String format) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      Matrix x = Matrix.zeros(random.nextInt(1, 12), random.nextInt(1, 9));
      Arrays.setAll(
          x.values(),
          e ->
              random.nextBoolean()
                  ? 0
                  : Math.scalb(random.nextGaussian(), random.nextInt(-30, 30)));
      Dataset data = read(write(format, x).replace("\n", trial % 2 == 0 ? "\n" : "\r\n"), DEFAULTS);
      assertEquals(x.rows(), data.samples());
      assertArrayEquals(x.values(), TableTest.values(data));
    }
    if (!format.matches("array|coordinate")) {
      check(read(write(format, X), DEFAULTS));
    }
  }

  /** Damage may leave a valid file, but must never surface as anything other than a refusal. */
  private void damage(byte[] whole, String alphabet) throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    int refused = 0;
    for (int trial = 0; trial < 250; trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 3 == 0 ? random.nextInt(1, whole.length) : whole.length);
      bytes[random.nextInt(bytes.length)] =
          (byte) alphabet.charAt(random.nextInt(alphabet.length()));
      try {
        Datasets.read(Files.write(folder.resolve("damaged" + trial), bytes));
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 50);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void damagedTextIsReadOrRefused(String format) throws IOException {
    damage(write(format, X).getBytes(UTF_8), "\t\n ,{}'\"%#-9x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"current.h5ad", "tables-0.6.h5ad", "book.xlsx"})
  void damagedBinaryFilesAreReadOrRefused(String name) throws IOException {
    damage(Files.readAllBytes(FIXTURES.resolve(name)), "\0\1\177\377");
  }

  @ParameterizedTest
  @ValueSource(strings = {"current.h5ad", "dense-0.7.h5ad", "tables-0.6.h5ad"})
  void readsEachLayoutOfAnnData(String name) {
    Dataset data = Datasets.read(FIXTURES.resolve(name), DEFAULTS.withLabelColumn("kind"));
    check(data);
    assertEquals(Optional.of(List.of("T", "T", "B", "B")), data.knownLabels());
  }

  @Test
  void aColumnOfObsCanBeAFeatureOfCategories() {
    Dataset data =
        Datasets.read(FIXTURES.resolve("current.h5ad"), DEFAULTS.withCategorical(List.of("kind")));
    assertArrayEquals(
        new double[] {1, 1, 0, 0},
        data.matrix()
            .gatherColumns(new int[] {data.featureNames().indexOf("kind=T")}, Workers.serial())
            .values());
    assertEquals(X.columns() + 2, data.features());
  }

  @Test
  void readsLayersCellRangerFilesWorkbooksAndStreams() throws IOException {
    assertArrayEquals(
        Arrays.stream(X.values()).map(value -> 2 * value).toArray(),
        TableTest.values(
            Datasets.read(FIXTURES.resolve("current.h5ad"), DEFAULTS.withLayer("twice"))));
    check(Datasets.read(FIXTURES.resolve("cell-ranger.h5")));
    check(
        Datasets.read(
            new ByteArrayInputStream(
                TableTest.gzip(Files.readAllBytes(FIXTURES.resolve("book.xlsx")))),
            "a stream",
            DEFAULTS));
  }

  @ParameterizedTest
  @CsvSource({"genes.tsv,''", "features.tsv,GSM1_"})
  void readsBothLayoutsOfA10xFolder(String features, String prefix) throws IOException {
    Files.write(
        folder.resolve(prefix + "matrix.mtx.gz"),
        TableTest.gzip(write("coordinate", X.transposed()).getBytes(UTF_8)));
    Files.writeString(folder.resolve(prefix + "barcodes.tsv"), "c1\nc2\nc3\nc4\n");
    Files.writeString(folder.resolve(prefix + features), "E1\ta\nE2\tb\nE3\tc\n");
    check(Datasets.read(folder));
    assertInstanceOf(SparseMatrix.class, Datasets.read(folder).matrix());
  }

  @ParameterizedTest
  @CsvSource({"gct-1.3,0", "geo,0"})
  void annotationsCanBeLabels(String format, String first) throws IOException {
    assertEquals(
        first,
        read(write(format, X), DEFAULTS.withLabelColumn("kind"))
            .knownLabels()
            .orElseThrow()
            .get(0));
  }

  @Test
  void aSymmetricMatrixIsMirrored() throws IOException {
    assertArrayEquals(
        new double[] {1, 2, 2, 3},
        TableTest.values(
            read("%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n", DEFAULTS)));
    assertArrayEquals(
        new double[] {0, -5, 5, 0},
        TableTest.values(
            read(
                "%%MatrixMarket matrix coordinate integer skew-symmetric\n2 2 1\n2 1 5\n",
                DEFAULTS)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%%MatrixMarket matrix coordinate real general/100000000 100000000 1/1 1 1|far more than",
        "%%MatrixMarket matrix coordinate real general/9 9 900000000000/1 1 1|but the file holds 1",
        "%%MatrixMarket matrix coordinate real general/2 2 1/3 1 1|line 3: row 3, column 1 is"
            + " outside",
        "'#1.2/100000000\t1/Name\tDescription\ts/a\t\t1'|claims 100000000 features",
        "!Series_title\tA/!series_matrix_table_begin/ID_REF\ts/a\t1|cut short",
        "@relation r/@attribute a real/@data/1, {5}|weights"
      })
  void refusesWhatTheHeaderDoesNotBearOut(String text, String cause) {
    String message =
        assertThrows(InputException.class, () -> read(text.replace('/', '\n'), DEFAULTS))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void refusesAnArrayFarLargerThanItsFile() {
    assertTrue(
        assertThrows(
                InputException.class, () -> Datasets.read(FIXTURES.resolve("claims-too-much.h5ad")))
            .getMessage()
            .contains("limit"));
  }

  @Test
  void aWorkbookMayHaveATitleAndAMarginButNoDatesAmongItsNumbers() throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      for (String name : List.of("clean", "dated")) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 1, "My table");
        IntStream.range(0, 4)
            .forEach(j -> sheet.value(2, j + 1, List.of("id", "a", "b", "c").get(j)));
        IntStream.range(0, 4).forEach(i -> sheet.value(i + 3, 1, "c" + (i + 1)));
        IntStream.range(0, 12).forEach(e -> sheet.value(e / 3 + 3, e % 3 + 2, X.values()[e]));
        sheet.style(5, 3).format(name.equals("dated") ? "yyyy-mm-dd" : "0.00").set();
      }
    }
    check(Datasets.read(file));
    assertTrue(
        assertThrows(InputException.class, () -> Datasets.read(file, DEFAULTS.withSheet("dated")))
            .getMessage()
            .contains("line 6, sample 'c3', column 'b'"));
  }

  /** Each was written by scipy.sparse.save_npz. */
  @ParameterizedTest
  @ValueSource(strings = {"csr", "csc", "coo"})
  void scipysSparseLayoutsGiveTheSameMatrix(String layout) {
    Dataset data = Datasets.read(Path.of("src/test/resources", layout + ".npz"));
    assertEquals(2, data.samples());
    assertArrayEquals(new double[] {0, 1.5, 0, 4, 0, 6}, TableTest.values(data));
  }

  @Test
  void aLayerMayBeAnEmbeddingOrAnArray() {
    Dataset embedding =
        Datasets.read(FIXTURES.resolve("embedded.h5ad"), DEFAULTS.withLayer("X_pca"));
    assertEquals(List.of("X_pca_1", "X_pca_2"), embedding.featureNames());
    assertArrayEquals(new double[] {1, 0, 0, 0, 4, 5, 6, 7}, TableTest.values(embedding));

    Path arrays = FIXTURES.resolve("arrays.npz");
    assertArrayEquals(X.values(), TableTest.values(Datasets.read(arrays, DEFAULTS.withLayer("x"))));
    TableContentTest.assertRefused("layer: x, y", () -> Datasets.read(arrays));
  }

  @Test
  void loomsNamesAreItsAttributesOfTextThatDoNotRepeat() {
    check(Datasets.read(FIXTURES.resolve("attributes.loom")));
  }
}
