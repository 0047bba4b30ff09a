package io.tvs.spark;

import io.tvs.api.Clustering;
import io.tvs.api.InputException;
import io.tvs.api.Marker;
import io.tvs.api.Prediction;
import io.tvs.io.ModelFile;
import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Adds each row's cluster and the confidence in it. Features are matched by name if the vectors of
 * both the fit and the frame have names, and otherwise by place.
 */
public final class TvsModel extends org.apache.spark.ml.Model<TvsModel>
    implements TvsColumns, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** As the fit numbered them, from 1. They stay on the driver. */
  private transient @Nullable List<Marker> markers;

  /** For Spark, which calls it to copy and to load. */
  public TvsModel(String uid) {
    this.uid = uid;
    OutputColumns.setDefaults(this);
  }

  /** Takes on what a fit learnt. */
  TvsModel of(Outcome outcome, FeatureNames names) {
    Clustering last = outcome.last();
    int[] places = names.places(last.data().featureNames());
    learn(
        Rule.json(outcome.model()),
        names,
        last.selectedFeatures(),
        outcome.first().warnings().stream().map(Advice::forEstimator).toList(),
        last.markers().stream()
            .map(marker -> moved(marker, marker.cluster(), places[marker.column()]))
            .toList());
    set(structureFound(), outcome.first().structure().found());
    set(distinct(), last.distinct());
    return withFactsOfModelFile();
  }

  void learn(
      String json,
      FeatureNames names,
      List<String> selected,
      List<String> cautions,
      List<Marker> found) {
    set(modelFile(), json);
    set(featureNames(), names.all().toArray(String[]::new));
    set(selectedFeatures(), selected.toArray(String[]::new));
    set(warnings(), cautions.toArray(String[]::new));
    markers = found;
  }

  /** Sets k and the seed, for which a stage of format 1 has no Params. */
  TvsModel withFactsOfModelFile() {
    io.tvs.api.Model model = model();
    set(k(), model.centres().clusters());
    Optional.ofNullable(model.provenance().get("seed"))
        .ifPresent(value -> set(seed(), Long.parseLong(value)));
    return this;
  }

  public static MLReader<TvsModel> read() {
    return SavedModel.reader();
  }

  public static TvsModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public MLWriter write() {
    return SavedModel.writer(this);
  }

  MLWriter paramsWriter() {
    return DefaultParamsWritable.super.write();
  }

  public IntParam k() {
    return new IntParam(this, "k", "the number of clusters that were found");
  }

  public LongParam seed() {
    return new LongParam(this, "seed", "the random seed of the fit");
  }

  public BooleanParam distinct() {
    return new BooleanParam(this, "distinct", "whether gaps separate the clusters");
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

  /** Names the column of flags, which by default is left out. */
  public TvsModel setFlagCol(String name) {
    return (TvsModel) set(flagCol(), name);
  }

  /** Numbers the clusters from 0, as Spark's own clusterers do. The default is from 1. */
  public TvsModel setZeroBased(boolean value) {
    return (TvsModel) set(zeroBased(), value);
  }

  public int getK() {
    return (Integer) getOrDefault(k());
  }

  public long getSeed() {
    return (Long) getOrDefault(seed());
  }

  /** Returns the text of a model.json, which {@code tvs predict} opens. */
  public String getModelFile() {
    return getOrDefault(modelFile());
  }

  /** Returns the names of the selected features, most important first. */
  public String[] getSelectedFeatures() {
    return getOrDefault(selectedFeatures()).clone();
  }

  /**
   * Returns the places of the selected features in the vectors of the fit, from 0, as VectorSlicer
   * takes them.
   */
  public int[] getSelectedIndices() {
    return names().places(List.of(getSelectedFeatures()));
  }

  /**
   * Returns each cluster's markers, best first. Clusters are numbered as in the prediction column,
   * and a marker's column is its place in the vectors of the fit. A stage of format 1 has none.
   */
  public List<Marker> getMarkers() {
    int shift = outputs().firstCluster() - 1;
    return savedMarkers().stream()
        .map(marker -> moved(marker, marker.cluster() + shift, marker.column()))
        .toList();
  }

  /**
   * Returns whether gaps separate the clusters. A stage of format 1 does not say, and so throws.
   */
  public boolean getDistinct() {
    if (!isSet(distinct())) {
      throw new IllegalStateException(
          "this model was saved before tvs tested for gaps; fit it again");
    }
    return (Boolean) getOrDefault(distinct());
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
    String column = getOrDefault(featuresCol());
    FeatureNames names = namesIn(frame.schema());
    Rule rule = new Rule(model(), names);
    OutputColumns outputs = outputs();
    int shift = outputs.firstCluster() - 1;
    UDF1<Row, Row> label =
        row -> {
          Vector vector = Frames.vector(row, 0);
          Blocks.problem(vector, names, rule.model().preprocessor().kind().takesCounts())
              .ifPresent(
                  problem -> {
                    throw new InputException("a row cannot be labelled: " + problem);
                  });
          Prediction one = rule.predict(List.of(new Sample("", vector)));
          return RowFactory.create(
              one.labels()[0] + shift, one.confidence()[0], one.flags().get(0).id());
        };
    // Within a struct an array comes as a Java list, whichever Scala runs Spark.
    return frame.select(
        outputs.select(
            functions
                .udf(label, OutputColumns.LABEL)
                .apply(functions.struct(Frames.column(column)))));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return outputs().addTo(schema);
  }

  @Override
  public TvsModel copy(ParamMap extra) {
    TvsModel copy = this.<TvsModel>defaultCopy(extra).setParent(parent());
    copy.markers = markers;
    return copy;
  }

  FeatureNames names() {
    return FeatureNames.of(List.of(getOrDefault(featureNames())));
  }

  List<Marker> savedMarkers() {
    return Objects.requireNonNullElse(markers, List.of());
  }

  private FeatureNames namesIn(StructType schema) {
    FeatureNames fitted = names();
    return Frames.names(schema.apply(getOrDefault(featuresCol())))
        .filter(own -> fitted.areGiven())
        .orElse(fitted);
  }

  private io.tvs.api.Model model() {
    return ModelFile.read(new StringReader(getModelFile()));
  }

  private OutputColumns outputs() {
    return new OutputColumns(this, isSet(k()) ? OptionalInt.of(getK()) : OptionalInt.empty());
  }

  private static Marker moved(Marker marker, int cluster, int column) {
    return new Marker(
        cluster,
        marker.feature(),
        marker.level(),
        column,
        marker.inside(),
        marker.outside(),
        marker.effectSize(),
        marker.auc(),
        marker.shareInside(),
        marker.shareOutside());
  }
}
