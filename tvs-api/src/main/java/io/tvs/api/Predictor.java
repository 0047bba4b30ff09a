package io.tvs.api;

/**
 * A {@link Model} whose features are matched, once, to the columns of the rows that will come. It
 * suits a service that labels one sample at a time: a sample's label and flag depend on its own
 * values alone, which must be in the units of the training data. Instances are immutable, and any
 * number of threads may use one.
 *
 * <pre>{@code
 * Predictor predictor = model.predictor(featureNames);
 * int cluster = predictor.predict(sample).labels()[0];
 * }</pre>
 */
public interface Predictor {
  /**
   * Labels some samples, with their ids, batches and covariates. The features are taken by place,
   * in the order of the names that this predictor was made for.
   *
   * @throws InputException if the rows have another width, or the model cannot use one of their
   *     values
   */
  Prediction predict(Dataset samples);

  /** Labels one sample. */
  default Prediction predict(double... sample) {
    return predict(Dataset.of(Matrix.wrap(1, sample.length, sample)));
  }
}
