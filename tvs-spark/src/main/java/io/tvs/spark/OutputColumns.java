package io.tvs.spark;

import io.tvs.api.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns that a model adds. One whose name is empty is left out. */
final class OutputColumns {
  /** What the model gives for each row, in the order of the columns. */
  static final StructType LABEL =
      new StructType()
          .add("cluster", DataTypes.IntegerType)
          .add("confidence", DataTypes.DoubleType)
          .add("flag", DataTypes.StringType);

  private final TvsColumns stage;
  private final OptionalInt clusters;

  OutputColumns(TvsColumns stage, OptionalInt clusters) {
    this.stage = stage;
    this.clusters = clusters;
  }

  static void setDefaults(TvsColumns stage) {
    stage.setDefault(stage.featuresCol(), "features");
    stage.setDefault(stage.predictionCol(), "prediction");
    stage.setDefault(stage.confidenceCol(), "confidence");
    stage.setDefault(stage.flagCol(), "");
    stage.setDefault(stage.zeroBased(), false);
    stage.setDefault(stage.categoricalCols(), new String[0]);
    stage.setDefault(stage.batchCols(), new String[0]);
    stage.setDefault(stage.covariateCols(), new String[0]);
    stage.setDefault(stage.missing(), "error");
  }

  int firstCluster() {
    return (Boolean) stage.getOrDefault(stage.zeroBased()) ? 0 : 1;
  }

  /** Returns the schema with these columns, or refuses one that has them, or has no features. */
  StructType addTo(StructType schema) {
    Frames.features(schema, stage.getOrDefault(stage.featuresCol()));
    StructType result = schema;
    for (StructField field : fields().values()) {
      if (List.of(result.fieldNames()).contains(field.name())) {
        throw new InputException(
            "there is a column '"
                + field.name()
                + "' already; the output columns must be new, and differ");
      }
      result = result.add(field);
    }
    return result;
  }

  /** Returns a frame's own columns and then these, given a column of {@link #LABEL}. */
  Column[] select(Column label) {
    List<Column> columns = new ArrayList<>(List.of(functions.col("*")));
    fields()
        .forEach(
            (part, field) -> columns.add(label.getField(part).as(field.name(), field.metadata())));
    return columns.toArray(Column[]::new);
  }

  private Map<String, StructField> fields() {
    List<Param<String>> params =
        List.of(stage.predictionCol(), stage.confidenceCol(), stage.flagCol());
    Map<String, StructField> fields = new LinkedHashMap<>();
    for (int c = 0; c < params.size(); c++) {
      String name = stage.getOrDefault(params.get(c));
      StructField part = LABEL.fields()[c];
      if (!name.isEmpty()) {
        fields.put(
            part.name(),
            new StructField(
                name,
                part.dataType(),
                true,
                c == 0 ? nominal(name) : org.apache.spark.sql.types.Metadata.empty()));
      }
    }
    return fields;
  }

  /** A nominal value is an index, so clusters that count from 1 leave the value 0 unused. */
  private org.apache.spark.sql.types.Metadata nominal(String name) {
    NominalAttribute attribute = NominalAttribute.defaultAttr().withName(name);
    return (clusters.isEmpty()
            ? attribute
            : attribute.withValues(
                IntStream.range(0, firstCluster() + clusters.getAsInt())
                    .mapToObj(Integer::toString)
                    .toArray(String[]::new)))
        .toMetadata();
  }
}
