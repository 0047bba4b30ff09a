package io.tvs.spark;

import io.tvs.api.InputException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** What the estimator and the model need of a data frame's columns. */
final class Frames {
  private Frames() {}

  /** Returns the schema with the two output columns, or refuses one that has no vectors to read. */
  static StructType labelled(StructType schema, TvsColumns stage) {
    String features = stage.getOrDefault(stage.featuresCol());
    String prediction = stage.getOrDefault(stage.predictionCol());
    String confidence = stage.getOrDefault(stage.confidenceCol());
    List<String> present = List.of(schema.fieldNames());
    if (!present.contains(features)
        || !schema.apply(features).dataType().equals(SQLDataTypes.VectorType())) {
      throw new InputException(
          "there is no column of vectors named '"
              + features
              + "'; the columns are "
              + String.join(", ", present));
    }
    if (present.contains(prediction)
        || present.contains(confidence)
        || prediction.equals(confidence)) {
      throw new InputException(
          "the output columns '"
              + prediction
              + "' and '"
              + confidence
              + "' must be new, and differ");
    }
    return schema.add(prediction, DataTypes.IntegerType).add(confidence, DataTypes.DoubleType);
  }

  /** Returns a column by its exact name, in which Spark would take a dot for a path. */
  static Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  /**
   * Returns the names that VectorAssembler and the like attach, and f1, f2… for features with none.
   */
  static List<String> featureNames(StructField field, int width) {
    scala.Option<Attribute[]> attributes = AttributeGroup.fromStructField(field).attributes();
    return IntStream.range(0, width)
        .mapToObj(
            j ->
                attributes.isDefined()
                        && j < attributes.get().length
                        && attributes.get()[j].name().isDefined()
                    ? attributes.get()[j].name().get()
                    : "f" + (j + 1))
        .toList();
  }
}
