package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.model.ModelFile;
import io.tvs.model.json.JsonValue;
import io.tvs.numerics.Scores;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the stages read beside the vectors, on data that are several times the size of a sketch. */
class RolesTest {
  private static final int ROWS = 2400;
  private static final int FEATURES = 30;
  private static final Partition TRUTH =
      Partition.of(IntStream.range(0, ROWS).map(i -> i % 3).toArray());

  @TempDir Path folder;

  /** Three types, each high in five features, with a change to each value by its row and column. */
  private static Dataset<Row> frame(ToDoubleBiFunction<Integer, Integer> shift) {
    SplittableRandom random = new SplittableRandom(1);
    Matrix values = Matrix.zeros(ROWS, FEATURES);
    Arrays.setAll(
        values.values(),
        e ->
            random.nextGaussian()
                + (e % FEATURES / 5 == e / FEATURES % 3 ? 4 : 0)
                + shift.applyAsDouble(e / FEATURES, e % FEATURES));
    return Data.frame(values)
        .repartition(11)
        .selectExpr(
            "*",
            "concat('s', row div 3 % 2) as site",
            "row % 17 as age",
            "if(row < 9, concat('t', row % 3), null) as known",
            "concat('c', row % 3) as colour");
  }

  private static TvsEstimator estimator() {
    return new TvsEstimator().setK(3).setSketchCells(1);
  }

  private static double accuracy(TvsModel fitted, Dataset<Row> frame) {
    return Scores.accuracy(Partition.of(Data.labels(fitted.transform(frame))), TRUTH);
  }

  @Test
  void batchesCovariatesMissingValuesAndGuidesWorkTogetherAndAreSaved() throws IOException {
    Dataset<Row> frame =
        frame(
            (i, j) ->
                (i + 7 * j) % 23 == 0 ? Double.NaN : j % 2 == 0 ? i / 3 % 2 * 8 : i % 17 * 0.5);
    estimator()
        .setBatchCols("site")
        .setCovariateCols("age")
        .setMissing("mean")
        .setGuideCol("known")
        .fit(frame)
        .save(folder + "/m");
    TvsModel fitted = TvsModel.load(folder + "/m");
    assertTrue(accuracy(fitted, frame.drop("known")) > 0.99);
    assertEquals(
        Set.of("t0", "t1", "t2"),
        Set.copyOf(ModelFile.read(new StringReader(fitted.getModelFile())).names()));
    assertTrue(
        fitted.getReport().contains("2,400 samples")
            && fitted.getSummary().contains("described_samples"));
    Throwable thrown =
        assertThrows(
            Exception.class,
            () -> Data.labels(fitted.transform(frame.withColumn("site", functions.lit("new")))));
    assertTrue(thrown.getMessage().contains("has the batch 'new'"), thrown.getMessage());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "low", "zero", "drop-features", "drop-samples"})
  void eachRuleForMissingValuesLabelsEveryRow(String rule) {
    Dataset<Row> frame = frame((i, j) -> j == 29 && i % 10 == 0 ? Double.NaN : 0);
    TvsModel fitted = estimator().setMissing(rule).fit(frame);
    assertTrue(accuracy(fitted, frame) > 0.995);
    assertTrue(
        fitted
            .getSummary()
            .contains("\"samples\": " + (rule.equals("drop-samples") ? 2160 : ROWS)));
  }

  @Test
  void aColumnOfCategoriesIsAFeature() {
    Dataset<Row> frame = frame((i, j) -> 0);
    TvsModel fitted = estimator().setCategoricalCols("colour").fit(frame);
    assertTrue(List.of(fitted.getSelectedFeatures()).contains("colour"));
    assertTrue(accuracy(fitted, frame) > 0.995);
    assertTrue(accuracy(fitted, frame.withColumn("colour", functions.lit("unseen"))) > 0.99);
  }

  @Test
  void aPanelAndACertificateComeFromTheExecutors() {
    Dataset<Row> frame = frame((i, j) -> 0);
    TvsModel fitted = estimator().setMaxFeatures(9).setCertify(true).fit(frame);
    assertTrue(fitted.getSelectedFeatures().length <= 9 && accuracy(fitted, frame) > 0.98);
    assertEquals(
        ROWS,
        JsonValue.parse(new StringReader(fitted.getSummary()))
            .get("certificate")
            .get("rows")
            .whole());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "if(row = 5, null, site)|age|has no batch in the column 'site'",
        "site|if(row = 5, 'old', string(age))|holds 'old' for the sample 'row "
      })
  void aBadFactIsRefusedWithItsRow(String site, String age, String cause) {
    Dataset<Row> frame =
        frame((i, j) -> 0).selectExpr("features", site + " as site", age + " as age");
    String message =
        assertThrows(
                InputException.class,
                () -> estimator().setBatchCols("site").setCovariateCols("age").fit(frame))
            .getMessage();
    assertTrue(message.contains(cause) && message.startsWith("set"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void theJobTakesTheFlagsOfTheCommandLine(String format) throws IOException {
    frame((i, j) -> j % 2 == 0 ? i / 3 % 2 * 8 : 0)
        .withColumn(
            "x",
            org.apache.spark.ml.functions.vector_to_array(functions.col("features"), "float64"))
        .selectExpr(
            Stream.concat(
                    Stream.of("concat('r', row) as id", "site", "known", "colour"),
                    IntStream.range(0, FEATURES).mapToObj(j -> "x[" + j + "] as g" + j))
                .toArray(String[]::new))
        .write()
        .option("header", true)
        .format(format)
        .save(folder + "/x");
    submit(
        folder
            + "/x --batch-column site --guide-column known --categorical auto --reward"
            + " mean-difference --sketch-cells 1 --out "
            + folder
            + "/out");
    List<String> lines = Data.lines(folder.resolve("out/labels"));
    assertTrue(
        lines.stream()
                .filter(
                    line ->
                        line.endsWith(
                            ",t" + Integer.parseInt(line.substring(1, line.indexOf(','))) % 3))
                .count()
            > 0.995 * ROWS);
    assertTrue(
        Files.readString(folder.resolve("out/summary.json"))
            .contains("\"reward\": \"mean-difference\""));
    assertTrue(
        Files.size(folder.resolve("out/tree.csv")) > 0
            && Files.size(folder.resolve("out/report.html")) > 0);
  }

  @Test
  void anOrdinaryTableGetsLatentClassesAndTheNumbersAndCountsOfTheCommand(@TempDir Path folder)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> table = new ArrayList<>(List.of("id,a,b,c,d,rating,spend,city,state,zip,email"));
    for (int i = 0; i < 3000; i++) {
      int type = i % 3;
      int city = random.nextInt(12);
      String answers =
          IntStream.range(0, 4)
              .mapToObj(
                  j ->
                      random.nextInt(30) == 0
                          ? ""
                          : "l" + (random.nextInt(5) == 0 ? random.nextInt(3) : type))
              .collect(Collectors.joining(","));
      table.add(
          String.join(
              ",",
              "r" + i,
              answers,
              "" + (type + random.nextInt(1, 4)),
              "" + (float) (2 * type + random.nextGaussian()),
              "c" + city,
              "s" + city / 3,
              "z" + random.nextInt(900),
              "m" + i + "@x.org"));
    }
    Data.spark();
    submit(
        Files.write(folder.resolve("x.csv"), table)
            + " -k 3 --categorical auto --missing mean --sketch-cells 1 --out "
            + folder
            + "/out");
    List<String[]> labels =
        Data.lines(folder.resolve("out/labels")).stream().map(line -> line.split(",", -1)).toList();
    assertTrue(
        Scores.accuracy(
                Partition.of(
                    labels.stream()
                        .mapToInt(cells -> Integer.parseInt(cells[0].substring(1)) % 3)
                        .toArray()),
                Partition.of(
                    labels.stream().mapToInt(cells -> Integer.parseInt(cells[1])).toArray()))
            > 0.98);
    String summary = Files.readString(folder.resolve("out/summary.json"));
    assertTrue(
        summary.contains("latent_class")
            && summary.contains("in 'zip'")
            && !summary.contains("in 'email'"),
        summary);
    Map<String, String> clusters =
        labels.stream().collect(Collectors.toMap(cells -> cells[0], cells -> cells[1]));
    assertEquals(List.of("1", "2", "3"), Stream.of("r0", "r1", "r2").map(clusters::get).toList());
    long blanks =
        table.stream()
            .flatMap(line -> Stream.of(line.split(",", -1)))
            .filter(String::isEmpty)
            .count();
    assertTrue(summary.contains("The missing values (" + blanks + ")"), summary);
  }

  /** Runs the job, which must succeed. */
  private static void submit(String line) {
    StringWriter err = new StringWriter();
    assertEquals(
        0,
        Submit.run(line.split(" ", -1), new PrintWriter(new StringWriter()), new PrintWriter(err)),
        err.toString());
  }
}
