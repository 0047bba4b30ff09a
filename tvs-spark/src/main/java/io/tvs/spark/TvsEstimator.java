package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.core.SparseClustering;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
    setDefault(seed(), SparseClustering.DEFAULT_SEED);
    setDefault(preprocess(), FitSettings.CHOSEN);
    setDefault(settings(), new String[0]);
    setDefault(sketchCells(), FitSettings.SKETCH_CELLS);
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
        this,
        "k",
        "the number of clusters",
        (Check<Object>) k -> SparseClustering.builder().clusters((Integer) k));
  }

  public BooleanParam chooseK() {
    return new BooleanParam(
        this, "chooseK", "whether the data choose the number of clusters, in place of k");
  }

  public LongParam seed() {
    return new LongParam(this, "seed", "the random seed");
  }

  public Param<String> preprocess() {
    return new Param<>(
        this,
        "preprocess",
        "auto, none, standardize, log, log1p, asinh, mixed, counts or tfidf",
        (Check<String>) FitSettings::scale);
  }

  public StringArrayParam settings() {
    return new StringArrayParam(
        this,
        "settings",
        "KIND=ID, such as method=tvs, or PLUGIN.OPTION=VALUE",
        (Check<String[]>) pairs -> FitSettings.builder(List.of(pairs)).build());
  }

  public LongParam sketchCells() {
    return new LongParam(
        this,
        "sketchCells",
        "the cells of a sketch on the driver",
        (Check<Object>) cells -> FitSettings.requireCells((Long) cells));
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
    FitSettings settings =
        new FitSettings(
            clusters(),
            FitSettings.scale(getOrDefault(preprocess())),
            List.of(getOrDefault(settings())),
            (Long) getOrDefault(seed()),
            (Long) getOrDefault(sketchCells()));
    String column = getOrDefault(featuresCol());
    JavaRDD<Sample> rows =
        frame
            .select(Frames.column(column))
            .javaRDD()
            .map(row -> new Sample("", Frames.vector(row, 0)));
    if (frame.storageLevel().equals(StorageLevel.NONE())) {
      rows.persist(StorageLevel.MEMORY_AND_DISK());
    }
    try {
      int width = Frames.width(rows, column);
      FeatureNames names =
          Frames.names(frame.schema().apply(column)).orElse(FeatureNames.unnamed(width));
      Outcome outcome =
          new DistributedFit(Samples.survey(rows, names, settings.takesCounts(), "row "), settings)
              .run(TvsEstimator::byContent);
      TvsModel model =
          copyValues(new TvsModel(uid).setParent(this), ParamMap.empty()).of(outcome, names);
      Arrays.stream(model.getWarnings()).forEach(LoggerFactory.getLogger(TvsEstimator.class)::warn);
      return model;
    } catch (InputException e) {
      throw new InputException(Advice.forEstimator(String.valueOf(e.getMessage())), e);
    } finally {
      rows.unpersist(false);
    }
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
    return (Boolean) getOrDefault(chooseK())
        ? OptionalInt.empty()
        : OptionalInt.of((Integer) getOrDefault(k()));
  }

  /**
   * A frame's rows have no order of their own, so they are given one that depends on their values
   * alone.
   */
  private static List<Sample> byContent(List<Sample> samples) {
    return samples.stream()
        .map(sample -> Map.entry(Blocks.hash(sample), sample))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  private <T> TvsEstimator with(Param<T> param, T value) {
    set(param, value);
    return this;
  }
}
