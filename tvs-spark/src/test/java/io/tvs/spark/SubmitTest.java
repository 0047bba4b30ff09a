package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.cli.FlagWording;
import io.tvs.core.SparseClustering;
import io.tvs.core.version.Versions;
import io.tvs.io.Datasets;
import io.tvs.io.ResultFiles;
import io.tvs.model.ModelFile;
import io.tvs.numerics.support.simulation.Simulation;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubmitTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String... args) {
    Data.spark();
    return Submit.run(args, new PrintWriter(out, true), new PrintWriter(err, true));
  }

  private int submit(Object input, String... flags) {
    return run(
        Stream.concat(
                Stream.of(input.toString(), "-k", "2", "--out", folder + "/out"), Stream.of(flags))
            .toArray(String[]::new));
  }

  private Path file(String name, String lines) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), lines.replace('/', '\n'));
  }

  private List<String> column(int place) throws IOException {
    return Data.lines(folder.resolve("out/labels")).stream()
        .map(line -> line.split(",", -1)[place])
        .toList();
  }

  /** Returns a draw as lines with no header or ids. */
  private static List<String> lines(Matrix values) {
    return IntStream.range(0, values.rows())
        .mapToObj(
            i ->
                Arrays.stream(values.row(i))
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(",")))
        .collect(Collectors.toList());
  }

  private void assertAdvisesOnlyItsOwnFlags() {
    assertEquals(0, run("--help"));
    Pattern.compile("--[a-z-]+")
        .matcher(err.toString().replaceAll("--[a-z-]+( \\S+)? \\(not on Spark\\)", ""))
        .results()
        .forEach(flag -> assertTrue(out.toString().contains(flag.group()), err.toString()));
  }

  @Test
  void csvGivesLabelsAndAModelThatMatchesFeaturesByName() throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("x.csv"),
            "id,a.1,b,note\n=1+1,0,1,p\n\"x,\"\"y\",1,1,q\nc,9,8,r\nd,8,9,s\n");
    assertEquals(0, submit(input, "--drop-columns", "note"), err.toString());
    int[] labels =
        ModelFile.read(folder.resolve("out/model.json"))
            .predict(
                io.tvs.api.Dataset.of(new double[][] {{1, 0}, {9, 8}})
                    .withFeatureNames(List.of("b", "a.1")))
            .labels();
    assertNotEquals(labels[0], labels[1]);
    assertEquals(
        List.of(
            "'=1+1," + labels[0], "\"x,\"\"y\"," + labels[0], "c," + labels[1], "d," + labels[1]),
        Data.lines(folder.resolve("out/labels")).stream()
            .map(line -> line.replaceFirst(",[^,]*,$", ""))
            .toList());
    assertEquals(2, submit(input, "--drop-columns", "note"));
    assertTrue(err.toString().contains("exists; choose another --out"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void parquetHoldsVectorsOrArrays(boolean arrays) throws IOException {
    Dataset<Row> frame = Data.simulated(50, 50, 40, 9);
    (arrays
            ? frame.withColumn(
                "features",
                org.apache.spark.ml.functions.vector_to_array(frame.col("features"), "float32"))
            : frame)
        .write()
        .parquet(folder + "/x");
    assertEquals(0, submit(folder + "/x", "--id-column", "row"), err.toString());
    int[] labels = new int[100];
    Data.lines(folder.resolve("out/labels")).stream()
        .map(line -> line.split(",", -1))
        .forEach(cells -> labels[Integer.parseInt(cells[0])] = Integer.parseInt(cells[1]));
    assertEquals(Data.draw(50, 50, 40, 9).truth(), Partition.of(labels));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a,b/0,1/1,oops/9,8|x.csv: line 3, sample 's2', column 'b': 'oops' is not a number",
        "a,b/0,1/,1/9,8|line 3, sample 's2', column 'a': the value is missing; choose --missing"
            + " auto",
        "a,b/0,1/NA,1/9,8|line 3, sample 's2', column 'a': the value is missing",
        "a,b/0,1/Inf,1/9,8|the value is infinite",
        "id,a,b/p,u,1/q,v,1/r,w,8|name a column of text with --label-column (not on Spark),"
            + " --id-column",
        "id,a/p/q|x.csv: line 2",
        "a,b/0,1/7/9,8|line 3 has 1 cells",
        "a,b|no data rows"
      })
  void aBadTableExitsWith2AndLeavesNothing(String text, String message) throws IOException {
    assertEquals(
        2,
        submit(Files.writeString(folder.resolve("x.csv"), text.replace('/', '\n'))),
        err.toString());
    assertTrue(err.toString().contains(message), err.toString());
    assertArrayEquals(new String[] {"x.csv"}, folder.toFile().list());
    assertAdvisesOnlyItsOwnFlags();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x.csv|,a,b/0,0.5,1/1,1.5,1/2,9.5,8/3,8.5,9|0 1 2 3|",
        "x.csv|id,Sept2,SEPT2/p,0,1/q,1,1/r,9,8/s,8,9|p q r s|",
        "x.csv|0,1/1,1/9,8/8,9|s1 s2 s3 s4|",
        "x.csv|400.5,401.5/0,1/1,1/9,8/8,9|s1 s2 s3 s4|--header=yes",
        "x.csv|a;b/0,5;1/1,5;1/9,5;8/8,5;9|s1 s2 s3 s4|",
        "UP.CSV|a,b/0,1/1,1/9,8/8,9|s1 s2 s3 s4|",
        "x[1].csv|a,b/0,1/1,1/9,8/8,9|s1 s2 s3 s4|",
        "12:30,b.csv|a,b/0,1/1,1/9,8/8,9|s1 s2 s3 s4|"
      })
  void aTableIsReadByTheRulesOfTheCommandLine(String name, String text, String ids, String flag)
      throws IOException {
    assertEquals(
        0,
        submit(file(name, text), Stream.ofNullable(flag).toArray(String[]::new)),
        err.toString());
    assertEquals(ids, String.join(" ", column(0)));
    assertEquals(List.of("1", "1", "2", "2"), column(1));
    assertAdvisesOnlyItsOwnFlags();
  }

  @ParameterizedTest
  @ValueSource(strings = {"in", "in/*.csv*"})
  void rowsOfSeveralFilesAreNamedByFileAndLine(String input) throws IOException {
    file("in/a.csv", "a,b/0,1//6,5");
    file("in/_SUCCESS", "done");
    try (OutputStream packed =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("in/b.csv.gz")))) {
      packed.write("a,b\n1,1\n5,6\n0,0\n6,6\n".getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(0, submit(folder + "/" + input), err.toString());
    assertEquals(
        List.of("a.csv:2", "a.csv:4", "b.csv.gz:2", "b.csv.gz:3", "b.csv.gz:4", "b.csv.gz:5"),
        column(0));
    assertEquals(List.of("1", "2", "1", "2", "1", "2"), column(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "b,a/1,1/8,9|b.csv: its header (b, a) is not that of the first file",
        "a,b/1,1/8,x|b.csv: line 3, sample 'b.csv:3', column 'b'"
      })
  void aFaultInALaterFileIsPlaced(String second, String message) throws IOException {
    file("in/a.csv", "a,b/0,1/9,8");
    file("in/b.csv", second);
    assertEquals(2, submit(folder + "/in"));
    assertTrue(err.toString().contains(message), err.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aFileCutIntoSlicesKeepsEveryRowAndLineNumber(String ending) throws IOException {
    Simulation.Draw draw = Data.draw(700, 500, 12, 14);
    List<String> lines = lines(draw.matrix());
    Path input = Files.writeString(folder.resolve("x.csv"), String.join(ending, lines));
    assertEquals(0, submit(input, "--sketch-cells", "1"), err.toString());
    assertEquals(IntStream.rangeClosed(1, 1200).mapToObj(i -> "s" + i).toList(), column(0));
    assertEquals(draw.truth(), Partition.of(column(1)));

    lines.set(999, "x" + lines.get(999));
    Files.writeString(input, String.join(ending, lines));
    assertEquals(2, run(input.toString(), "-k", "2", "--out", folder + "/other"));
    assertTrue(err.toString().contains("x.csv: line 1000,"), err.toString());
  }

  @Test
  void dataThatFitOneSketchGetTheResultOfOneMachine() throws IOException {
    Matrix values = Simulation.of(60, 10, 50, 40, 30).draw(new Seed(1)).matrix();
    Arrays.setAll(values.values(), e -> values.values()[e] * (e < 60 ? 1000 : 1));
    List<String> lines = lines(values);
    lines.add(lines.get(5));
    Path input = Files.write(folder.resolve("x.csv"), lines);
    Path result = folder.resolve("run12:30");
    assertEquals(
        0, run(input.toString(), "-k", "auto", "--out", result.toString()), err.toString());
    ResultFiles.write(
        SparseClustering.builder().chooseClusters().build().fit(Datasets.read(input)),
        folder.resolve("local"));
    List<String> labels = Files.readAllLines(result.resolve("labels/part-00000.csv"));
    assertEquals(Files.readAllLines(folder.resolve("local/labels.csv")), labels);
    assertTrue(labels.get(1).endsWith(",outlier") && labels.get(121).endsWith(",duplicate"));
    assertEquals(
        Files.readString(folder.resolve("local/markers.csv")),
        Files.readString(result.resolve("markers.csv")));
    assertTrue(Files.readString(result.resolve("summary.json")).contains("\"distinct\": true"));
  }

  @Test
  void onlyAColonBeforeASlashMarksAScheme() throws IOException {
    assertEquals(
        Path.of("run12:30").toAbsolutePath(),
        Path.of(
            Storage.path("run12:30", Data.spark().sparkContext().hadoopConfiguration()).toUri()));
  }

  @Test
  void parquetMayHaveSeveralFilesAndNamesThatDifferInCase() throws IOException {
    SparkSession exact = Data.spark().newSession();
    exact.conf().set("spark.sql.caseSensitive", true);
    exact
        .range(0, 8, 1, 2)
        .selectExpr("id % 2 * 20 + id as a", "id % 2 * 30 - id as A")
        .write()
        .parquet(folder + "/plain");
    Path input = Files.move(folder.resolve("plain"), folder.resolve("x [1]"));
    assertEquals(0, submit(input), err.toString());
    assertEquals(Partition.of(0, 1, 0, 1, 0, 1, 0, 1), Partition.of(column(1)));
    assertEquals(
        8,
        column(0).stream()
            .filter(id -> id.matches("part-0000[01].*parquet:[1-4]"))
            .distinct()
            .count());
  }

  @Test
  void aMissingOrDamagedFileIsBadInput() throws IOException {
    assertEquals(2, submit(folder + "/none.csv"));
    assertEquals(2, submit(file("x.parquet", "PAR1 and then nothing")), err.toString());
    assertEquals(
        2,
        submit(
            Files.write(
                folder.resolve("x.csv"), "a,é\n1,2".getBytes(StandardCharsets.ISO_8859_1))));
    assertTrue(
        err.toString().contains("none.csv: no such file") && err.toString().contains("not UTF-8"));
  }

  @Test
  void itPrintsItsVersion() {
    assertEquals(0, run("--version"));
    assertEquals("tvs " + Versions.tvs(), out.toString().strip());
  }

  @Test
  void aFlagThatCannotWorkOnSparkIsRefusedByName() {
    assertEquals(2, submit(folder + "/x.csv", "--resamples=5"));
    assertTrue(
        err.toString().startsWith("tvs: --resamples works in tvs cluster, but not on Spark"),
        err.toString());
  }

  @Test
  void noFlagIsBothRefusedAndOfferedOrNeither() {
    assertEquals(0, run("--help"));
    for (Setting setting : Setting.values()) {
      assertNotEquals(
          JobWording.lacks(setting),
          Pattern.compile("(?m)^ +" + FlagWording.INSTANCE.name(setting, "") + "[= ]")
              .matcher(out.toString())
              .find(),
          setting.id());
    }
  }

  @Test
  void theIndexThatPandasDeclaresNamesTheRowsAndIsNoFeature() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message t { required double a; required int64 barcode; required int64 plate; }");
    try (ParquetWriter<Group> file =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(folder + "/x.parquet"))
            .withType(schema)
            .withExtraMetaData(Map.of("pandas", "{\"index_columns\": [\"barcode\", \"plate\"]}"))
            .build()) {
      for (int i = 0; i < 4; i++) {
        file.write(
            new SimpleGroup(schema)
                .append("a", i / 2 * 9 + i / 4.0)
                .append("barcode", 70L + i)
                .append("plate", i % 2 * 1000L));
      }
    }
    assertEquals(0, submit(folder + "/x.parquet"), err.toString());
    assertEquals(List.of("70", "71", "72", "73"), column(0));
    assertEquals(List.of("a"), ModelFile.read(folder.resolve("out/model.json")).features());
  }

  @Test
  void theMarkersAreAsManyAsAsked() throws IOException {
    assertEquals(
        0,
        submit(Path.of("../examples/wide.csv"), "--drop-columns", "group", "--markers", "3"),
        err.toString());
    assertEquals(1 + 2 * 3, Files.readAllLines(folder.resolve("out/markers.csv")).size());
  }
}
