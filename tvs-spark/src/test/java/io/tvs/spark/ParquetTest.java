package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Dataset;
import io.tvs.api.Missing;
import io.tvs.api.Workers;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Parquet reader of tvs-io, on files that Spark writes. */
class ParquetTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"none", "snappy", "gzip", "zstd", "lz4_raw"})
  void columnsOfEachTypeReadBack(String codec) throws IOException {
    Data.spark()
        .range(3000)
        .selectExpr(
            "concat('cell', id) as id",
            "cast(id / 4 as double) as a",
            "cast(id % 3 as int) as b",
            "if(id % 10 = 0, null, cast(2.5 as float)) as c",
            "id % 4 = 0 as d",
            "cast(id % 5 - 7.25 as decimal(8, 2)) as e")
        .coalesce(1)
        .write()
        .option("compression", codec)
        .option("parquet.page.row.count.limit", 700)
        .parquet(folder.resolve("t").toString());
    try (Stream<Path> parts = Files.list(folder.resolve("t"))) {
      Path file =
          parts.filter(part -> part.toString().endsWith(".parquet")).findAny().orElseThrow();
      Dataset data = Datasets.read(file, ReadOptions.defaults().withMissing(Missing.DROP_SAMPLES));
      assertEquals(List.of("a", "b", "c", "d", "e"), data.featureNames());
      assertEquals(2700, data.samples());
      assertEquals("cell2999", data.sampleIds().get(2699));
      assertArrayEquals(
          new double[] {375, 1, 2.5, 600.0 / 2700, -7.25 + 20.0 / 9},
          data.matrix().moments(Workers.serial()).mean(),
          1e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void denseAndSparseVectorsReadBack(boolean legacy) {
    Data.spark().conf().set("spark.sql.parquet.writeLegacyFormat", legacy);
    try {
      Data.frame(
              Vectors.sparse(3, new int[] {2}, new double[] {7}),
              Vectors.dense(1, 0, 2.5),
              null,
              Vectors.sparse(3, new int[0], new double[0]))
          .coalesce(1)
          .write()
          .parquet(folder + "/t");
    } finally {
      Data.spark().conf().unset("spark.sql.parquet.writeLegacyFormat");
    }
    Dataset data =
        Datasets.read(
            folder.resolve("t"),
            ReadOptions.defaults().withIdColumn("row").withMissing(Missing.KEEP));
    assertEquals(List.of("features.0", "features.1", "features.2"), data.featureNames());
    assertArrayEquals(
        new double[] {0, 0, 7, 1, 0, 2.5, Double.NaN, Double.NaN, Double.NaN, 0, 0, 0},
        data.matrix().gatherRows(new int[] {0, 1, 2, 3}, Workers.serial()).values());
  }
}
