package io.tvs.spark;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** The columns that {@link TvsEstimator} and {@link TvsModel} read and add. */
public interface TvsColumns extends Params {
  default Param<String> featuresCol() {
    return new Param<>(this, "featuresCol", "the column of vectors");
  }

  default Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", "the column of clusters, numbered from 1");
  }

  default Param<String> confidenceCol() {
    return new Param<>(this, "confidenceCol", "the column of confidences");
  }
}
