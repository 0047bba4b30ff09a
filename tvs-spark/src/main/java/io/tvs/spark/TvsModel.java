package io.tvs.spark;

import io.tvs.api.Clustering;
import io.tvs.api.Marker;
import io.tvs.api.Wording;
import io.tvs.model.ModelFile;
import io.tvs.report.Report;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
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

  private transient @Nullable Findings findings;

  /** For ServiceLoader, through which Spark Connect finds the class. */
  public TvsModel() {
    this(Identifiable.randomUID("tvs"));
  }

  /** For Spark, which calls it to copy and to load. */
  public TvsModel(String uid) {
    this.uid = uid;
    OutputColumns.setDefaults(this);
  }

  /** Takes on what a fit learnt. */
  TvsModel of(SparkFit fit, Wording wording) {
    Clustering result = fit.clustering();
    learn(
        Texts.of(text -> ModelFile.write(fit.model(), text)),
        fit.samples().indicators().own(),
        result.selectedFeatures(),
        result.warnings(),
        Findings.of(fit, wording));
    set(structureFound(), result.structure().found());
    set(distinct(), result.distinct());
    return withFactsOfModelFile();
  }

  void learn(
      String json,
      FeatureNames names,
      List<String> selected,
      List<String> cautions,
      Findings found) {
    set(modelFile(), json);
    set(featureNames(), names.all().toArray(String[]::new));
    set(selectedFeatures(), selected.toArray(String[]::new));
    set(warnings(), cautions.toArray(String[]::new));
    findings = found;
  }

  /** Sets k and the seed, for which a stage of format 1 has no Params. */
  TvsModel withFactsOfModelFile() {
    io.tvs.api.Model model = model();
    set(k(), model.clusters());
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

  /**
   * Says what a missing value means in the rows to be labelled. No row is dropped: its values are
   * filled.
   */
  public TvsModel setMissing(String rule) {
    return (TvsModel) set(missing(), rule);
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
   * takes them. A column of categories has none.
   */
  public int[] getSelectedIndices() {
    return Arrays.stream(names().places(List.of(getSelectedFeatures())))
        .filter(place -> place >= 0)
        .toArray();
  }

  /**
   * Returns each cluster's markers, best first. Clusters are numbered as in the prediction column,
   * and a marker's column is its place in the vectors of the fit, or −1 for a category. A stage of
   * format 1 has none.
   */
  public List<Marker> getMarkers() {
    return findings().markersFrom(outputs().firstCluster());
  }

  /**
   * Returns the text of a summary.json, with the sizes, verdicts and certificates. Its clusters
   * count from 1. A stage of format 1 or 2 has none, and so throws.
   */
  public String getSummary() {
    return findings().file(Findings.SUMMARY);
  }

  /** As {@link #getSummary}, for tree.csv. */
  public String getTree() {
    return findings().file(Findings.TREE);
  }

  /** Returns the report as one HTML page. A stage of format 1 or 2 has none, and so throws. */
  public String getReport() {
    return findings().file(Report.NAME);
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

  /** Returns what the fit did as a matter of course. */
  public String[] getNotes() {
    return findings().notes().toArray(String[]::new);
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
    OutputColumns outputs = outputs();
    Roles roles = Roles.of(this);
    EstimatorWording wording = new EstimatorWording(outputs.firstCluster());
    LabelFunction label =
        wording.translating(
            () -> new LabelFunction(model(), namesIn(frame.schema()), roles, wording));
    // Within a struct an array comes as a Java list, whichever Scala runs Spark.
    return frame.select(
        outputs.select(
            functions
                .udf(label, OutputColumns.LABEL)
                .apply(
                    functions.struct(
                        Frames.columns(frame.schema(), getOrDefault(featuresCol()), roles)))));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return outputs().addTo(schema);
  }

  @Override
  public TvsModel copy(ParamMap extra) {
    TvsModel copy = this.<TvsModel>defaultCopy(extra).setParent(parent());
    copy.findings = findings;
    return copy;
  }

  FeatureNames names() {
    return FeatureNames.of(List.of(getOrDefault(featureNames())));
  }

  Findings findings() {
    return Objects.requireNonNullElse(findings, Findings.NONE);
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
}
