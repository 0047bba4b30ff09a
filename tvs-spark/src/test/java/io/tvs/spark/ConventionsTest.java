package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.InputException;
import io.tvs.api.Partition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.feature.IndexToString;
import org.apache.spark.ml.feature.OneHotEncoder;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stages behave as Spark's own clusterers do. */
class ConventionsTest {
  private static final Partition TRUTH = Data.draw(40, 40, 30, 10).truth();

  private static Dataset<Row> frame() {
    return Data.simulated(40, 40, 30, 10);
  }

  private static Dataset<Row> arrays(String type) {
    return frame()
        .withColumn(
            "features",
            org.apache.spark.ml.functions.vector_to_array(functions.col("features"), type));
  }

  private static Dataset<Row> assembled(IntStream order) {
    int[] columns = order.toArray();
    return new VectorAssembler()
        .setInputCols(Arrays.stream(columns).mapToObj(j -> "g" + j).toArray(String[]::new))
        .setOutputCol("features")
        .transform(
            arrays("float64")
                .selectExpr(
                    Stream.concat(
                            Stream.of("row"),
                            Arrays.stream(columns).mapToObj(j -> "features[" + j + "] as g" + j))
                        .toArray(String[]::new)));
  }

  @Test
  void featuresAreMatchedByName() {
    TvsModel fitted = new TvsEstimator().fit(assembled(IntStream.range(0, 30).map(j -> 29 - j)));
    assertEquals(
        TRUTH, Partition.of(Data.labels(fitted.transform(assembled(IntStream.range(0, 30))))));
    assertArrayEquals(
        Arrays.stream(fitted.getSelectedFeatures())
            .mapToInt(name -> 29 - Integer.parseInt(name.substring(1)))
            .toArray(),
        fitted.getSelectedIndices());
    String message =
        assertThrows(
                InputException.class, () -> fitted.transform(assembled(IntStream.range(1, 30))))
            .getMessage();
    assertTrue(message.contains("lack 1 of the features that the model reads: g0;"), message);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePredictionIsANominalColumn(boolean zeroBased) {
    Dataset<Row> labelled =
        new TvsEstimator().setZeroBased(zeroBased).fit(frame()).transform(frame());
    assertEquals(zeroBased ? 0 : 1, Arrays.stream(Data.labels(labelled)).min().orElseThrow());
    Dataset<Row> named =
        new IndexToString().setInputCol("prediction").setOutputCol("name").transform(labelled);
    for (Row row :
        new OneHotEncoder()
            .setInputCol("prediction")
            .setOutputCol("hot")
            .setDropLast(false)
            .fit(named)
            .transform(named)
            .collectAsList()) {
      int cluster = row.getAs("prediction");
      assertEquals(Integer.toString(cluster), row.getAs("name"));
      assertEquals(zeroBased ? 2 : 3, row.<Vector>getAs("hot").size());
      assertEquals(cluster, row.<Vector>getAs("hot").argmax());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"float32", "float64"})
  void arraysServeAsVectors(String type) {
    assertEquals(
        TRUTH,
        Partition.of(Data.labels(new TvsEstimator().fit(arrays(type)).transform(arrays(type)))));
  }

  @Test
  void aNullWithinAnArrayIsRefused() {
    Dataset<Row> frame =
        Data.spark().range(5).selectExpr("array(double(id), if(id = 2, null, 1d)) as features");
    assertTrue(
        assertThrows(InputException.class, () -> new TvsEstimator().fit(frame))
            .getMessage()
            .startsWith("row 3, feature 'f2': the value is missing"));
  }

  @Test
  void paramsAreCheckedWhenSet() {
    TvsEstimator estimator = new TvsEstimator();
    assertThrows(InputException.class, () -> estimator.setK(1));
    assertThrows(InputException.class, () -> estimator.setPreprocess("logs"));
    assertThrows(InputException.class, () -> estimator.setSketchCells(0));
    assertThrows(InputException.class, () -> estimator.setSettings("solver"));
    assertThrows(InputException.class, () -> new ParamMap().put(estimator.k(), 0));
  }

  @Test
  void theModelCarriesKAndTheSeedAndAnEmptyNameIsNoColumn() {
    Dataset<Row> frame = frame();
    TvsModel fitted = new TvsEstimator().setK(3).setSeed(9).setConfidenceCol("").fit(frame);
    assertEquals(List.of(3, 9L), List.of(fitted.getK(), fitted.getSeed()));
    assertEquals(fitted.transformSchema(frame.schema()), fitted.transform(frame).schema());
    assertEquals(
        80, fitted.transform(frame).select(frame.col("row"), functions.col("prediction")).count());
    assertArrayEquals(
        new String[] {"row", "features", "prediction"}, fitted.transform(frame).columns());
    assertArrayEquals(frame.columns(), fitted.setPredictionCol("").transform(frame).columns());
  }

  @Test
  @SuppressWarnings("rawtypes") // A class literal has no type arguments.
  void theStagesAreServicesAsSparkConnectLooksThemUp() {
    assertTrue(
        ServiceLoader.load(org.apache.spark.ml.Estimator.class).stream()
            .anyMatch(provider -> provider.type().equals(TvsEstimator.class)));
    assertTrue(
        ServiceLoader.load(org.apache.spark.ml.Transformer.class).stream()
            .anyMatch(provider -> provider.type().equals(TvsModel.class)));
  }

  /** A pipeline that depends on tvs-spark gets neither tvs-cli nor picocli. */
  @Test
  void onlyTheJobUsesTheCommandLine() throws IOException {
    Set<String> users = new TreeSet<>();
    try (Stream<Path> sources = Files.list(Path.of("src/main/java/io/tvs/spark"))) {
      for (Path source : sources.toList()) {
        if (Pattern.compile("io.tvs.cli|picocli|JobWording")
            .matcher(Files.readString(source))
            .find()) {
          users.add(source.getFileName().toString());
        }
      }
    }
    assertEquals(
        Set.of("CsvInput.java", "JobFolder.java", "JobWording.java", "Submit.java"), users);
  }
}
