package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Preprocessing;
import io.tvs.core.SparseClustering;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.linalg.Vector;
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
 * Finds clusters, and the features that make them, in a column of dense or sparse vectors. Bad data
 * or settings throw {@link InputException}.
 *
 * <pre>{@code
 * TvsModel model = new TvsEstimator().setK(2).fit(frame);
 * model.transform(frame).select("prediction", "confidence");
 * }</pre>
 */
public final class TvsEstimator extends Estimator<TvsModel>
    implements TvsColumns, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  /** 128 MB of doubles. */
  static final long SKETCH_CELLS = 1 << 24;

  private final String uid;

  public TvsEstimator() {
    this(Identifiable.randomUID("tvs"));
  }

  /** For Spark, which calls it to copy and to load. */
  public TvsEstimator(String uid) {
    this.uid = uid;
    setDefault(featuresCol(), "features");
    setDefault(predictionCol(), "prediction");
    setDefault(confidenceCol(), "confidence");
    setDefault(k(), 2);
    setDefault(seed(), SparseClustering.DEFAULT_SEED);
    setDefault(preprocess(), Preprocessing.NONE.id());
    setDefault(settings(), new String[0]);
    setDefault(sketchCells(), SKETCH_CELLS);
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
    return new IntParam(this, "k", "the number of clusters");
  }

  public LongParam seed() {
    return new LongParam(this, "seed", "the random seed");
  }

  public Param<String> preprocess() {
    return new Param<>(this, "preprocess", "none, standardize, log1p, counts or tfidf");
  }

  public StringArrayParam settings() {
    return new StringArrayParam(
        this, "settings", "KIND=ID, such as method=tvs, or PLUGIN.OPTION=VALUE");
  }

  public LongParam sketchCells() {
    return new LongParam(this, "sketchCells", "the cells of a sketch on the driver");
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
    SparseClustering.Builder builder = builder();
    Preprocessing preprocessing = Preprocessing.named(getOrDefault(preprocess()));
    long cells = (Long) getOrDefault(sketchCells());
    if (cells < 1) {
      throw new InputException("sketchCells must be positive, not " + cells);
    }
    String column = getOrDefault(featuresCol());
    JavaRDD<Vector> vectors =
        frame.select(Frames.column(column)).javaRDD().map(row -> row.<Vector>getAs(0));
    if (frame.storageLevel().equals(StorageLevel.NONE())) {
      vectors.persist(StorageLevel.MEMORY_AND_DISK());
    }
    try {
      List<Integer> width = vectors.filter(Objects::nonNull).map(Vector::size).take(1);
      if (width.isEmpty()) {
        throw new InputException("the data are empty: the column '" + column + "' holds no vector");
      }
      List<String> names = Frames.featureNames(frame.schema().apply(column), width.get(0));
      DistributedFit.Outcome outcome =
          new DistributedFit(vectors, names, preprocessing, cells)
              .run(builder, (Long) getOrDefault(seed()));
      outcome
          .first()
          .warnings()
          .forEach(warning -> LoggerFactory.getLogger(TvsEstimator.class).warn(warning));
      return copyValues(TvsModel.of(uid, outcome, names).setParent(this), ParamMap.empty());
    } finally {
      vectors.unpersist(false);
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Frames.labelled(schema, this);
  }

  @Override
  public TvsEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private SparseClustering.Builder builder() {
    SparseClustering.Builder builder =
        SparseClustering.builder().clusters((Integer) getOrDefault(k()));
    for (String pair : getOrDefault(settings())) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new InputException("a setting is NAME=VALUE, not '" + pair + "'");
      }
      builder.set(parts[0], parts[1]);
    }
    // Building checks every id and option now, before any pass.
    var unused = builder.build();
    return builder;
  }

  private <T> TvsEstimator with(Param<T> param, T value) {
    set(param, value);
    return this;
  }
}
