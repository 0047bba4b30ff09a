package io.tvs.spark;

import io.tvs.api.Setting;
import io.tvs.api.Settings;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/** The columns that {@link TvsEstimator} and {@link TvsModel} read and add. */
public interface TvsColumns extends Params {
  default Param<String> featuresCol() {
    return new Param<>(
        this, "featuresCol", "the column of vectors, or of arrays of doubles or floats");
  }

  default Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", "the column of clusters; empty for none");
  }

  default Param<String> confidenceCol() {
    return new Param<>(this, "confidenceCol", "the column of confidences; empty for none");
  }

  default Param<String> flagCol() {
    return new Param<>(
        this, "flagCol", "the column that marks rows as empty or unfamiliar; empty for none");
  }

  default BooleanParam zeroBased() {
    return new BooleanParam(this, "zeroBased", "whether clusters count from 0, not from 1");
  }

  default StringArrayParam categoricalCols() {
    return new StringArrayParam(
        this, "categoricalCols", "columns of categories, which become features beside the vectors");
  }

  default StringArrayParam batchCols() {
    return new StringArrayParam(this, "batchCols", "columns of batches, which are discounted");
  }

  default StringArrayParam covariateCols() {
    return new StringArrayParam(this, "covariateCols", "columns of numbers, which are discounted");
  }

  default Param<String> missing() {
    return new Param<>(
        this,
        "missing",
        Setting.MISSING.help(),
        (Check<String>) rule -> Roles.of(Settings.NONE.with(Setting.MISSING, rule)));
  }
}
