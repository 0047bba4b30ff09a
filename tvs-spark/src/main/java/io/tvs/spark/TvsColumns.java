package io.tvs.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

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
}
