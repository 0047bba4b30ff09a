package io.tvs.spark;

import io.tvs.api.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Reads Parquet or CSV into the two columns "id" and "features". */
final class Table {
  /** Spark's CSV parser stops at 20,480 columns unless it is told more. */
  private static final int CSV_COLUMNS = 1_000_000;

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Table() {}

  /**
   * The features are one column of vectors or arrays, or else every column but the id and those
   * dropped. With no id column, rows are named s1, s2….
   */
  static Dataset<Row> read(
      SparkSession spark,
      String path,
      boolean csv,
      @Nullable String idColumn,
      List<String> dropped) {
    Dataset<Row> raw =
        csv
            // Cells are read as text, since Spark would turn a number that it cannot parse into
            // null.
            ? spark
                .read()
                .option("header", true)
                .option("mode", "FAILFAST")
                .option("escape", "\"")
                .option("enforceSchema", false)
                .option("maxColumns", CSV_COLUMNS)
                .csv(path)
            : spark.read().parquet(path);
    List<String> all = List.of(raw.columns());
    if (csv
        && all.stream().allMatch(name -> NUMBER.matcher(name).matches() && name.contains("."))) {
      throw new InputException(path + ": the first line must name the columns");
    }
    int id = idColumn == null ? all.indexOf("id") : find(all, idColumn);
    Set<Integer> skipped =
        dropped.stream().map(name -> find(all, name)).collect(Collectors.toSet());
    int[] columns =
        IntStream.range(0, all.size()).filter(c -> c != id && !skipped.contains(c)).toArray();
    if (columns.length == 0) {
      throw new InputException(path + " has no column of features");
    }
    String[] names = Arrays.stream(columns).mapToObj(all::get).toArray(String[]::new);
    StructField first = raw.schema().fields()[columns[0]];
    boolean packed =
        columns.length == 1
            && (first.dataType() instanceof ArrayType
                || first.dataType().equals(SQLDataTypes.VectorType()));
    Metadata metadata =
        packed
            ? first.metadata()
            : new AttributeGroup(
                    "features",
                    Arrays.stream(names)
                        .map(NumericAttribute.defaultAttr()::withName)
                        .toArray(Attribute[]::new))
                .toMetadata();
    JavaRDD<Row> rows =
        raw.javaRDD()
            .zipWithIndex()
            .map(
                entry -> {
                  Row row = entry._1();
                  long number = entry._2() + 1;
                  return RowFactory.create(
                      id < 0 || row.isNullAt(id) ? "s" + number : row.get(id).toString(),
                      packed
                          ? unpack(row, columns[0], number)
                          : gather(row, columns, names, number));
                });
    return spark.createDataFrame(
        rows,
        new StructType()
            .add("id", DataTypes.StringType)
            .add("features", SQLDataTypes.VectorType(), true, metadata));
  }

  private static Vector gather(Row row, int[] columns, String[] names, long number) {
    double[] values = new double[columns.length];
    Arrays.setAll(values, j -> value(row.get(columns[j]), number, names[j]));
    return Vectors.dense(values).compressed();
  }

  private static @Nullable Vector unpack(Row row, int column, long number) {
    if (row.isNullAt(column) || row.get(column) instanceof Vector) {
      return row.getAs(column);
    }
    List<?> cells = row.getList(column);
    return Vectors.dense(
        IntStream.range(0, cells.size())
            .mapToDouble(j -> value(cells.get(j), number, "f" + (j + 1)))
            .toArray());
  }

  private static double value(@Nullable Object cell, long row, String column) {
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    if (cell instanceof String text && NUMBER.matcher(text.strip()).matches()) {
      return Double.parseDouble(text);
    }
    throw new InputException(
        "row "
            + row
            + ", column '"
            + column
            + "': "
            + (cell == null
                ? "the value is missing; fill or drop it first"
                : "'"
                    + cell
                    + "' is not a number; name such a column with --id-column or --drop-columns"));
  }

  private static int find(List<String> columns, String name) {
    if (!columns.contains(name)) {
      throw new InputException(
          "there is no column '"
              + name
              + "'; the first are "
              + String.join(", ", columns.subList(0, Math.min(8, columns.size()))));
    }
    return columns.indexOf(name);
  }
}
