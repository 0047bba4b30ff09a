package io.tvs.spark;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.numerics.support.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Simulated data frames, and a local session that the tests share. */
final class Data {
  static final StructType SCHEMA =
      new StructType().add("row", DataTypes.IntegerType).add("features", SQLDataTypes.VectorType());

  private Data() {}

  static SparkSession spark() {
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", 2)
            // Small enough that a test's files are cut into slices.
            .config("spark.files.maxPartitionBytes", "20k")
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .getOrCreate();
    spark.sparkContext().setLogLevel("OFF");
    return spark;
  }

  static Simulation.Draw draw(int first, int second, int features, double separation) {
    return Simulation.of(features, separation, first, second).draw(new Seed(1));
  }

  /** Each executor generates its own rows of {@link #draw}. */
  static Dataset<Row> simulated(int first, int second, int features, double separation) {
    return spark()
        .createDataFrame(
            spark()
                .range(0, first + second, 1, 4)
                .javaRDD()
                .mapPartitions(
                    numbers -> {
                      Simulation.Draw draw = draw(first, second, features, separation);
                      List<Row> rows = new ArrayList<>();
                      numbers.forEachRemaining(
                          number -> {
                            double[] values = new double[features];
                            draw.readRow(number.intValue(), values);
                            rows.add(RowFactory.create(number.intValue(), Vectors.dense(values)));
                          });
                      return rows.iterator();
                    }),
            SCHEMA);
  }

  static Dataset<Row> frame(Vector... vectors) {
    return spark()
        .createDataFrame(
            IntStream.range(0, vectors.length)
                .mapToObj(i -> RowFactory.create(i, vectors[i]))
                .toList(),
            SCHEMA);
  }

  static Dataset<Row> frame(Matrix values) {
    return frame(
        IntStream.range(0, values.rows())
            .mapToObj(i -> Vectors.dense(values.row(i)))
            .toArray(Vector[]::new));
  }

  static int[] labels(Dataset<Row> labelled) {
    return labelled.select("row", "prediction").collectAsList().stream()
        .sorted(Comparator.comparingInt(row -> row.getInt(0)))
        .mapToInt(row -> row.getInt(1))
        .toArray();
  }

  /** Returns the data lines of every part of a labels folder. */
  static List<String> lines(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> parts = Files.list(folder)) {
      for (Path part : parts.filter(path -> path.toString().endsWith(".csv")).sorted().toList()) {
        Files.readAllLines(part).stream().skip(1).forEach(lines::add);
      }
    }
    return lines;
  }
}
