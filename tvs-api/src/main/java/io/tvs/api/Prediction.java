package io.tvs.api;

import java.util.Collections;
import java.util.List;

/**
 * Each sample's cluster, numbered from 1, and the estimated probability that it belongs there.
 *
 * @param flags for each sample, why its cluster deserves less trust, if it does
 */
public record Prediction(
    List<String> sampleIds,
    int[] labels,
    double[] confidence,
    List<String> warnings,
    List<Flag> flags) {
  /** Makes a prediction in which no sample is flagged. */
  public Prediction(
      List<String> sampleIds, int[] labels, double[] confidence, List<String> warnings) {
    this(sampleIds, labels, confidence, warnings, Collections.nCopies(labels.length, Flag.NONE));
  }
}
