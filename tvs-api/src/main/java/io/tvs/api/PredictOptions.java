package io.tvs.api;

import java.util.function.BooleanSupplier;

/**
 * How a {@link Model} labels a data set. No option changes a label.
 *
 * @param cancelled a condition, polled from any thread, on which the work stops
 * @param wording the terms in which warnings name settings and count clusters
 * @param probabilities whether the prediction holds each sample's chance of being in each cluster
 */
public record PredictOptions(
    int threads, BooleanSupplier cancelled, Wording wording, boolean probabilities) {
  /** Returns options with a thread for each processor, and no probabilities. */
  public static PredictOptions defaults() {
    return new PredictOptions(
        Runtime.getRuntime().availableProcessors(), () -> false, Wording.LIBRARY, false);
  }

  public PredictOptions withThreads(int count) {
    return new PredictOptions(count, cancelled, wording, probabilities);
  }

  public PredictOptions cancelWhen(BooleanSupplier condition) {
    return new PredictOptions(threads, condition, wording, probabilities);
  }

  public PredictOptions withWording(Wording terms) {
    return new PredictOptions(threads, cancelled, terms, probabilities);
  }

  public PredictOptions withProbabilities() {
    return new PredictOptions(threads, cancelled, wording, true);
  }
}
