package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.parquet.PandasIndex;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StructField;

/**
 * Reads Parquet. The features are one column of vectors or arrays, or else every column but the id
 * and those dropped.
 */
final class ParquetInput {

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private ParquetInput() {}

  static Input read(List<FileStatus> roots, List<FileStatus> files, Roles asked)
      throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate().newSession();
    spark.conf().set("spark.sql.caseSensitive", true);
    Dataset<Row> raw =
        spark
            .read()
            .parquet(
                roots.stream()
                    .map(root -> root.getPath().toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"))
                    .toArray(String[]::new));
    List<String> all = List.of(raw.columns());
    ParquetColumns layout =
        ParquetColumns.of(
            raw.schema(), index(files, all, spark.sparkContext().hadoopConfiguration()), asked);
    int[] columns = layout.features();
    StructField first = raw.schema().fields()[columns.length == 0 ? 0 : columns[0]];
    boolean packed =
        columns.length == 1
            && (first.dataType() instanceof ArrayType
                || first.dataType().equals(SQLDataTypes.VectorType()));
    FeatureNames names = FeatureNames.of(Arrays.stream(columns).mapToObj(all::get).toList());
    List<String> paths = files.stream().map(file -> file.getPath().toUri().getPath()).toList();
    int shared = paths.get(0).length() - Storage.shortNames(paths).get(0).length();
    boolean oneFile = files.size() == 1;
    int width = all.size();
    JavaRDD<Sample> rows =
        raw.select(
                functions.col("*"),
                functions.col("_metadata.file_path"),
                functions.col("_metadata.row_index"))
            .javaRDD()
            .map(
                row -> {
                  String place =
                      URI.create(row.getString(width)).getPath().substring(shared)
                          + ":"
                          + (row.getLong(width + 1) + 1);
                  String invented = oneFile ? "s" + (row.getLong(width + 1) + 1) : place;
                  return new Sample(
                      layout.id(row, row.getLong(width + 1)).orElse(invented),
                      packed ? Frames.vector(row, columns[0]) : gather(row, columns, names, place),
                      layout.facts(row));
                });
    return new Input(
        rows,
        packed
            ? Frames.names(first)
                .orElseGet(() -> FeatureNames.unnamed(Frames.width(rows, first.name())))
            : names,
        layout.roles(),
        List::of);
  }

  /**
   * Each file counts a range from its own start, so only a file that stands alone is named by one.
   */
  private static PandasIndex index(
      List<FileStatus> files, List<String> columns, Configuration hadoop) throws IOException {
    try (ParquetFileReader file =
        ParquetFileReader.open(HadoopInputFile.fromStatus(files.get(0), hadoop))) {
      PandasIndex index =
          PandasIndex.parse(
              file.getFileMetaData().getKeyValueMetaData().getOrDefault("pandas", ""), columns);
      return new PandasIndex(index.stored(), index.range().filter(unused -> files.size() == 1));
    }
  }

  private static Vector gather(Row row, int[] columns, FeatureNames names, String place) {
    double[] values = new double[columns.length];
    for (int j = 0; j < values.length; j++) {
      Object cell = row.get(columns[j]);
      if (cell == null) {
        values[j] = Double.NaN;
      } else if (cell instanceof Boolean truth) {
        values[j] = truth ? 1 : 0;
      } else if (cell instanceof Number number) {
        values[j] = number.doubleValue();
      } else if (cell instanceof String text && NUMBER.matcher(text.strip()).matches()) {
        values[j] = Double.parseDouble(text);
      } else {
        throw new InputException(
            Message.of(
                place
                    + ", column '"
                    + names.get(j)
                    + "': '"
                    + Words.shorten(cell.toString())
                    + "' is not a number; name such a column with ",
                Setting.ID_COLUMN,
                ", ",
                Setting.CATEGORICAL,
                " or ",
                Setting.DROP_COLUMNS));
      }
    }
    return Vectors.dense(values).compressed();
  }
}
