package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.io.source.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Reads a data frame's column of features, which holds vectors, or arrays of doubles or floats. */
final class Frames {
  private Frames() {}

  /** Returns a column of features, or refuses one that is absent or of another type. */
  static StructField features(StructType schema, String name) {
    List<String> present = List.of(schema.fieldNames());
    if (!present.contains(name)) {
      throw new InputException(
          "there is no column of vectors named '"
              + name
              + "'; the columns are "
              + String.join(", ", present));
    }
    DataType type = schema.apply(name).dataType();
    if (!type.equals(SQLDataTypes.VectorType())
        && !(type instanceof ArrayType array
            && List.of(DataTypes.DoubleType, DataTypes.FloatType).contains(array.elementType()))) {
      throw new InputException(
          "the column '"
              + name
              + "' must hold vectors, array<double> or array<float>, not "
              + type.simpleString());
    }
    return schema.apply(name);
  }

  /** Returns a column by its exact name, in which Spark would take a dot for a path. */
  static Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  /** Returns a cell of vectors or of arrays of numbers. A null within an array becomes NaN. */
  static @Nullable Vector vector(Row row, int cell) {
    if (row.isNullAt(cell) || row.get(cell) instanceof Vector) {
      return row.getAs(cell);
    }
    return Vectors.dense(
        row.getList(cell).stream()
            .mapToDouble(
                value -> value instanceof Number number ? number.doubleValue() : Double.NaN)
            .toArray());
  }

  /** Returns the columns that {@link #sample} reads, or refuses one that is absent. */
  static Column[] columns(StructType schema, String features, Roles roles) {
    List<String> present = List.of(schema.fieldNames());
    return Stream.concat(
            Stream.of(features),
            roles.columns().stream()
                .map(name -> present.get(Names.find(present, name, "the data frame", "column"))))
        .map(Frames::column)
        .toArray(Column[]::new);
  }

  /** Reads a row of the {@link #columns}. */
  static Sample sample(Row row) {
    return new Sample(
        "",
        vector(row, 0),
        IntStream.range(1, row.size()).mapToObj(cell -> text(row, cell)).toList());
  }

  /** Returns a cell as text, which is empty if it is null or NaN. */
  static String text(Row row, int cell) {
    Object value = row.get(cell);
    return value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()))
        ? ""
        : value.toString();
  }

  /** Returns the length of the first vector. */
  static int width(JavaRDD<Sample> samples, String column) {
    List<Integer> first =
        samples
            .filter(sample -> sample.unchecked() != null)
            .map(sample -> sample.vector().size())
            .take(1);
    if (first.isEmpty()) {
      throw new InputException("the data are empty: the column '" + column + "' holds no vector");
    }
    return first.get(0);
  }

  /** Returns the names that VectorAssembler and the like attach, if they have attached any. */
  static Optional<FeatureNames> names(StructField field) {
    if (!field.dataType().equals(SQLDataTypes.VectorType())) {
      return Optional.empty();
    }
    scala.Option<Attribute[]> attached = AttributeGroup.fromStructField(field).attributes();
    Attribute[] attributes = attached.isDefined() ? attached.get() : new Attribute[0];
    if (Arrays.stream(attributes).noneMatch(attribute -> attribute.name().isDefined())) {
      return Optional.empty();
    }
    return Optional.of(
        FeatureNames.of(
            IntStream.range(0, attributes.length)
                .mapToObj(
                    j ->
                        attributes[j].name().isDefined()
                            ? attributes[j].name().get()
                            : "f" + (j + 1))
                .toList()));
  }
}
