package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.io.source.Names;
import io.tvs.io.source.Words;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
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
  /** The second is where pandas keeps an index that has no name. */
  private static final List<String> ID_NAMES = List.of("id", "__index_level_0__");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private ParquetInput() {}

  static Input read(List<FileStatus> roots, List<FileStatus> files, Input.Flags flags) {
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
    String idColumn = flags.idColumn();
    int id =
        idColumn == null
            ? ID_NAMES.stream()
                .mapToInt(all::indexOf)
                .filter(place -> place >= 0)
                .findFirst()
                .orElse(-1)
            : Names.find(all, idColumn, "--id-column", "column");
    Set<Integer> skipped =
        flags.dropped().stream()
            .map(name -> Names.find(all, name, "--drop-columns", "column"))
            .collect(Collectors.toSet());
    int[] columns =
        IntStream.range(0, all.size()).filter(c -> c != id && !skipped.contains(c)).toArray();
    if (columns.length == 0) {
      throw new InputException("the table has no column of features");
    }
    StructField first = raw.schema().fields()[columns[0]];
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
                      id < 0 || row.isNullAt(id) ? invented : row.get(id).toString(),
                      packed ? Frames.vector(row, columns[0]) : gather(row, columns, names, place));
                });
    return new Input(
        rows,
        packed
            ? Frames.names(first)
                .orElseGet(() -> FeatureNames.unnamed(Frames.width(rows, first.name())))
            : names,
        List::of);
  }

  private static Vector gather(Row row, int[] columns, FeatureNames names, String place) {
    double[] values = new double[columns.length];
    for (int j = 0; j < values.length; j++) {
      Object cell = row.get(columns[j]);
      if (cell instanceof Number number) {
        values[j] = number.doubleValue();
      } else if (cell instanceof String text && NUMBER.matcher(text.strip()).matches()) {
        values[j] = Double.parseDouble(text);
      } else {
        throw new InputException(
            place
                + ", column '"
                + names.get(j)
                + "': "
                + (cell == null
                    ? "the value is missing; fill or drop it first"
                    : "'"
                        + Words.shorten(cell.toString())
                        + "' is not a number; name such a column with --id-column or"
                        + " --drop-columns"));
      }
    }
    return Vectors.dense(values).compressed();
  }
}
