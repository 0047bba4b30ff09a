package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.io.ModelFile;
import java.io.StringReader;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Adds each row's cluster, numbered from 1, and the confidence in it. Vectors must have the layout
 * that the fit saw. What was learnt is held in params, so Spark's own writer saves all of it.
 */
public final class TvsModel extends org.apache.spark.ml.Model<TvsModel>
    implements TvsColumns, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** For Spark, which calls it to copy and to load. */
  public TvsModel(String uid) {
    this.uid = uid;
  }

  static TvsModel of(String uid, DistributedFit.Outcome outcome, List<String> names) {
    TvsModel model = new TvsModel(uid);
    model.set(model.modelFile(), Rule.json(outcome.model()));
    model.set(model.featureNames(), names.toArray(String[]::new));
    model.set(model.selectedFeatures(), outcome.last().selectedFeatures().toArray(String[]::new));
    model.set(model.warnings(), outcome.first().warnings().toArray(String[]::new));
    model.set(model.structureFound(), outcome.first().structure().found());
    return model;
  }

  public static MLReader<TvsModel> read() {
    return new DefaultParamsReader<>();
  }

  public static TvsModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  public Param<String> modelFile() {
    return new Param<>(this, "modelFile", "the text of model.json");
  }

  public StringArrayParam featureNames() {
    return new StringArrayParam(this, "featureNames", "the name of each place in a vector");
  }

  public StringArrayParam selectedFeatures() {
    return new StringArrayParam(this, "selectedFeatures", "the features that make the clusters");
  }

  public StringArrayParam warnings() {
    return new StringArrayParam(this, "warnings", "what to know before trusting the clusters");
  }

  public BooleanParam structureFound() {
    return new BooleanParam(this, "structureFound", "whether the data hold more than noise");
  }

  public TvsModel setFeaturesCol(String name) {
    return (TvsModel) set(featuresCol(), name);
  }

  public TvsModel setPredictionCol(String name) {
    return (TvsModel) set(predictionCol(), name);
  }

  public TvsModel setConfidenceCol(String name) {
    return (TvsModel) set(confidenceCol(), name);
  }

  /** Returns the text of a model.json, which {@code tvs predict} opens. */
  public String getModelFile() {
    return getOrDefault(modelFile());
  }

  /** Returns the names of the selected features, most important first. */
  public String[] getSelectedFeatures() {
    return getOrDefault(selectedFeatures()).clone();
  }

  public String[] getWarnings() {
    return getOrDefault(warnings()).clone();
  }

  public boolean getStructureFound() {
    return (Boolean) getOrDefault(structureFound());
  }

  @Override
  public Dataset<Row> transform(Dataset<?> frame) {
    transformSchema(frame.schema());
    String[] names = getOrDefault(featureNames());
    Rule rule =
        new Rule(
            getModelFile(),
            DistributedFit.places(
                ModelFile.read(new StringReader(getModelFile())).features(), List.of(names)));
    UDF1<Vector, double[]> label =
        vector -> {
          Blocks.problem(
                  vector,
                  names.length,
                  rule.model().preprocessor().kind().takesCounts(),
                  j -> names[j])
              .ifPresent(
                  problem -> {
                    throw new InputException("a row cannot be labelled: " + problem);
                  });
          return rule.label(vector);
        };
    Column both =
        functions
            .udf(label, DataTypes.createArrayType(DataTypes.DoubleType, false))
            .apply(Frames.column(getOrDefault(featuresCol())));
    return frame.select(
        functions.col("*"),
        both.getItem(0).cast(DataTypes.IntegerType).as(getOrDefault(predictionCol())),
        both.getItem(1).as(getOrDefault(confidenceCol())));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Frames.labelled(schema, this);
  }

  @Override
  public TvsModel copy(ParamMap extra) {
    return this.<TvsModel>defaultCopy(extra).setParent(parent());
  }
}
