package io.tvs.spark;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.io.table.MissingValues;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;

/**
 * Refuses a row that cannot be used.
 *
 * @param counts whether a negative value is refused
 */
record RowCheck(FeatureNames names, Roles roles, boolean counts) implements Serializable {
  /** {@code place} starts the message. */
  void require(Sample sample, String place) {
    Vector vector = sample.unchecked();
    if (vector == null) {
      throw new InputException(place + ": the vector is null");
    }
    if (vector.size() != names.width()) {
      throw new InputException(
          place + ": the vector has " + vector.size() + " values, not " + names.width());
    }
    boolean complete = roles.missing() == Missing.ERROR;
    double[] values = Blocks.stored(vector);
    for (int e = 0; e < values.length; e++) {
      double value = values[e];
      if (Double.isInfinite(value) || (complete && Double.isNaN(value)) || (counts && value < 0)) {
        throw new InputException(
            Message.of(
                place + ", feature '" + names.get(Blocks.column(vector, e)) + "': ", cause(value)));
      }
    }
    for (int c = 0; complete && c < roles.categorical().size(); c++) {
      if (sample.fact(c).isEmpty()) {
        throw new InputException(
            Message.of(
                place + ", column '" + roles.categorical().get(c) + "': ", MissingValues.ADVICE));
      }
    }
    if (!roles.batches().isEmpty() || !roles.covariates().isEmpty()) {
      var unused =
          roles.annotate(
              Dataset.of(Matrix.zeros(1, 1))
                  .withSampleIds(List.of(sample.id().isEmpty() ? place : sample.id())),
              List.of(sample));
    }
  }

  private static Message cause(double value) {
    return Double.isFinite(value)
        ? Message.of(value + " is negative, but the preprocessing takes counts")
        : Double.isNaN(value) ? MissingValues.ADVICE : MissingValues.INFINITE;
  }
}
