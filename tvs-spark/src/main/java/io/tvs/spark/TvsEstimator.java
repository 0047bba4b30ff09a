package io.tvs.spark;

import io.tvs.api.ClusterNumber;
import io.tvs.api.InputException;
import io.tvs.api.Preprocessing;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.Wording;
import io.tvs.core.SparseClustering;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.slf4j.LoggerFactory;

/**
 * Finds clusters, and the features that make them, in a column of vectors or arrays. Bad data throw
 * at the fit, and a bad setting when it is set, with {@link InputException}.
 *
 * <pre>{@code
 * TvsModel model = new TvsEstimator().setK(2).fit(frame);
 * model.transform(frame).select("prediction", "confidence");
 * }</pre>
 */
public final class TvsEstimator extends Estimator<TvsModel>
    implements TvsColumns, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  public TvsEstimator() {
    this(Identifiable.randomUID("tvs"));
  }

  /** For Spark, which calls it to copy and to load. */
  public TvsEstimator(String uid) {
    this.uid = uid;
    OutputColumns.setDefaults(this);
    setDefault(k(), 2);
    setDefault(chooseK(), false);
    setDefault(seed(), Settings.NONE.seed());
    setDefault(preprocess(), Setting.PREPROCESS.defaultValue().orElseThrow());
    setDefault(settings(), new String[0]);
    setDefault(sketchCells(), SparkFit.SKETCH_CELLS);
    setDefault(guideCol(), "");
    setDefault(maxFeatures(), 0);
    setDefault(certify(), false);
    setDefault(asIs(), false);
  }

  public static MLReader<TvsEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public static TvsEstimator load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  public IntParam k() {
    return new IntParam(
        this, "k", "the number of clusters", (Check<Object>) k -> Setting.K.check(k.toString()));
  }

  public BooleanParam chooseK() {
    return new BooleanParam(
        this, "chooseK", "whether the data choose the number of clusters, in place of k");
  }

  public LongParam seed() {
    return new LongParam(this, "seed", Setting.SEED.help());
  }

  public Param<String> preprocess() {
    return new Param<>(
        this, "preprocess", Setting.PREPROCESS.help(), (Check<String>) Setting.PREPROCESS::check);
  }

  public StringArrayParam settings() {
    return new StringArrayParam(
        this,
        "settings",
        "KIND=ID, such as method=tvs, or PLUGIN.OPTION=VALUE",
        (Check<String[]>) pairs -> builder(pairs).build());
  }

  public LongParam sketchCells() {
    return new LongParam(
        this,
        "sketchCells",
        "the cells of a sketch on the driver",
        (Check<Object>) cells -> SparkFit.requireCells((Long) cells));
  }

  public Param<String> guideCol() {
    return new Param<>(this, "guideCol", Setting.GUIDE_COLUMN.help() + " Empty for none.");
  }

  public IntParam maxFeatures() {
    return new IntParam(
        this,
        "maxFeatures",
        Setting.MAX_FEATURES.help() + " 0 for no limit.",
        (Check<Object>) most -> limit((Integer) most));
  }

  public BooleanParam certify() {
    return new BooleanParam(this, "certify", Setting.CERTIFY.help());
  }

  public BooleanParam asIs() {
    return new BooleanParam(this, "asIs", Setting.AS_IS.help());
  }

  public TvsEstimator setAsIs(boolean value) {
    return with(asIs(), value);
  }

  /** Steers the fit by known classes. The data then choose K, unless it is set. */
  public TvsEstimator setGuideCol(String name) {
    return with(guideCol(), name);
  }

  public TvsEstimator setCategoricalCols(String... names) {
    return with(categoricalCols(), names.clone());
  }

  public TvsEstimator setBatchCols(String... names) {
    return with(batchCols(), names.clone());
  }

  public TvsEstimator setCovariateCols(String... names) {
    return with(covariateCols(), names.clone());
  }

  /** Says what a missing value means. By default it is an error. */
  public TvsEstimator setMissing(String rule) {
    return with(missing(), rule);
  }

  /** Limits the model to a panel of features. */
  public TvsEstimator setMaxFeatures(int most) {
    return with(maxFeatures(), most);
  }

  /** Proves a bound for each split on the executors. {@link TvsModel#getSummary} has the bounds. */
  public TvsEstimator setCertify(boolean value) {
    return with(certify(), value);
  }

  public TvsEstimator setFeaturesCol(String name) {
    return with(featuresCol(), name);
  }

  public TvsEstimator setPredictionCol(String name) {
    return with(predictionCol(), name);
  }

  public TvsEstimator setConfidenceCol(String name) {
    return with(confidenceCol(), name);
  }

  /** Names the column of flags, which by default is left out. */
  public TvsEstimator setFlagCol(String name) {
    return with(flagCol(), name);
  }

  /** Numbers the clusters from 0, as Spark's own clusterers do. The default is from 1. */
  public TvsEstimator setZeroBased(boolean value) {
    return with(zeroBased(), value);
  }

  /** Lets the data choose the number of clusters, which {@link TvsModel#getK} then gives. */
  public TvsEstimator setChooseK(boolean value) {
    return with(chooseK(), value);
  }

  public TvsEstimator setK(int clusters) {
    return with(k(), clusters);
  }

  public TvsEstimator setSeed(long value) {
    return with(seed(), value);
  }

  public TvsEstimator setPreprocess(String kind) {
    return with(preprocess(), kind);
  }

  /** Chooses plug-ins and their options, as in {@code "solver=admm", "auto.rounds=20"}. */
  public TvsEstimator setSettings(String... pairs) {
    return with(settings(), pairs.clone());
  }

  /** Bounds what comes to the driver. A sketch still has at least 400 rows, and at most 100,000. */
  public TvsEstimator setSketchCells(long cells) {
    return with(sketchCells(), cells);
  }

  @Override
  public TvsModel fit(Dataset<?> frame) {
    transformSchema(frame.schema());
    EstimatorWording wording =
        new EstimatorWording(new OutputColumns(this, clusters()).firstCluster());
    TvsModel model = wording.translating(() -> fitIn(frame, wording));
    Arrays.stream(model.getNotes()).forEach(LoggerFactory.getLogger(TvsEstimator.class)::info);
    Arrays.stream(model.getWarnings()).forEach(LoggerFactory.getLogger(TvsEstimator.class)::warn);
    return model;
  }

  private TvsModel fitIn(Dataset<?> frame, Wording wording) {
    Settings given = given();
    SparseClustering clustering =
        builder(getOrDefault(settings())).settings(given).wording(wording).build();
    String column = getOrDefault(featuresCol());
    Roles roles = Roles.of(this).with(Setting.GUIDE_COLUMN, guides().stream().toList());
    JavaRDD<Sample> rows =
        frame.select(Frames.columns(frame.schema(), column, roles)).javaRDD().map(Frames::sample);
    if (frame.storageLevel().equals(StorageLevel.NONE())) {
      rows.persist(StorageLevel.MEMORY_AND_DISK());
    }
    try {
      int width = Frames.width(rows, column);
      FeatureNames names =
          Frames.names(frame.schema().apply(column)).orElse(FeatureNames.unnamed(width));
      boolean counts = Preprocessing.given(given).filter(Preprocessing::takesCounts).isPresent();
      SparkFit fit =
          SparkFit.of(
              Samples.survey(new Input(rows, names, roles, List::of), counts, "row "),
              clustering,
              (Long) getOrDefault(sketchCells()));
      return copyValues(new TvsModel(uid).setParent(this), ParamMap.empty()).of(fit, wording);
    } finally {
      rows.unpersist(false);
    }
  }

  private Settings given() {
    return limit((Integer) getOrDefault(maxFeatures()))
        .with(Setting.K, clusters().isPresent() ? clusters().getAsInt() : ClusterNumber.AUTO)
        .with(Setting.AS_IS, getOrDefault(asIs()))
        .with(Setting.SEED, getOrDefault(seed()))
        .with(Setting.PREPROCESS, getOrDefault(preprocess()))
        .withAll(Setting.GUIDE_COLUMN, guides().stream().toList())
        .withAll(Setting.CERTIFY, (Boolean) getOrDefault(certify()) ? List.of(true) : List.of());
  }

  private static SparseClustering.Builder builder(String[] pairs) {
    SparseClustering.Builder builder = SparseClustering.builder();
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new InputException("a setting is NAME=VALUE, not '" + pair + "'");
      }
      builder.set(parts[0], parts[1]);
    }
    return builder;
  }

  private static Settings limit(int features) {
    return features == 0 ? Settings.NONE : Settings.NONE.with(Setting.MAX_FEATURES, features);
  }

  private Optional<String> guides() {
    return Optional.of(getOrDefault(guideCol())).filter(name -> !name.isEmpty());
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return new OutputColumns(this, clusters()).addTo(schema);
  }

  @Override
  public TvsEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private OptionalInt clusters() {
    return (Boolean) getOrDefault(chooseK()) || (guides().isPresent() && !isSet(k()))
        ? OptionalInt.empty()
        : OptionalInt.of((Integer) getOrDefault(k()));
  }

  private <T> TvsEstimator with(Param<T> param, T value) {
    set(param, value);
    return this;
  }
}
