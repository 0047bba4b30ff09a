package io.tvs.api;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
  public Prediction {
    labels = labels.clone();
    confidence = confidence.clone();
    sampleIds = Collections.unmodifiableList(sampleIds);
    warnings = List.copyOf(warnings);
    flags = List.copyOf(flags);
  }

  /** Makes a prediction in which no sample is flagged. */
  public Prediction(
      List<String> sampleIds, int[] labels, double[] confidence, List<String> warnings) {
    this(sampleIds, labels, confidence, warnings, Collections.nCopies(labels.length, Flag.NONE));
  }

  @Override
  public int[] labels() {
    return labels.clone();
  }

  @Override
  public double[] confidence() {
    return confidence.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prediction that && Contents.equal(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Contents.hash(parts());
  }

  private Object[] parts() {
    return new Object[] {sampleIds, labels, confidence, warnings, flags};
  }

  @Override
  public String toString() {
    return "Prediction[samples=" + labels.length + ", warnings=" + warnings.size() + "]";
  }
}
