package io.tvs.spark;

import io.tvs.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * The rows to be fitted, as yet unchecked.
 *
 * @param notes what the reader assumed or left out; complete once every row has been read
 */
record Input(JavaRDD<Sample> rows, FeatureNames names, Roles roles, Supplier<List<String>> notes) {
  /**
   * Reads a file, a folder or a pattern. If {@code parquet} is null, the first file's content
   * tells.
   */
  static Input read(JavaSparkContext spark, String typed, @Nullable Boolean parquet, Roles roles)
      throws IOException {
    Configuration hadoop = spark.hadoopConfiguration();
    List<FileStatus> roots = Storage.roots(Storage.path(typed, hadoop), hadoop);
    List<FileStatus> files = Storage.files(roots, hadoop);
    if (files.isEmpty()) {
      throw new InputException(typed + " is empty");
    }
    boolean marked;
    try (InputStream in = Storage.open(files.get(0).getPath(), hadoop)) {
      marked = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PAR1");
    }
    return Objects.requireNonNullElse(parquet, marked)
        ? ParquetInput.read(roots, files, roles)
        : CsvInput.read(spark, files, roles);
  }
}
