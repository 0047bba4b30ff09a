package io.tvs.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Each sample's cluster, numbered from 1, and the estimated probability that it belongs there.
 *
 * @param flags for each sample, why its cluster deserves less trust, if it does
 * @param groups of unfamiliar samples, the largest first. A sample that is unfamiliar on its own is
 *     in none
 * @param absent the features that the model reads and the data lack
 * @param notes how the values were read and the flags were set, in sentences
 * @param probabilities n × K: each sample's chance of being in each cluster, if {@linkplain
 *     PredictOptions#withProbabilities asked for}. They agree with the confidence
 */
public record Prediction(
    List<String> sampleIds,
    int[] labels,
    double[] confidence,
    List<String> warnings,
    List<Flag> flags,
    List<UnfamiliarGroup> groups,
    List<String> absent,
    List<String> notes,
    Optional<Matrix> probabilities) {
  public Prediction {
    labels = labels.clone();
    confidence = confidence.clone();
    sampleIds = Collections.unmodifiableList(sampleIds);
    warnings = List.copyOf(warnings);
    flags = List.copyOf(flags);
    groups = List.copyOf(groups);
    absent = List.copyOf(absent);
    notes = List.copyOf(notes);
    probabilities = probabilities.map(Matrix::copy);
  }

  /** Returns a prediction that says nothing of the samples as a whole. */
  public static Prediction of(
      List<String> sampleIds,
      int[] labels,
      double[] confidence,
      List<String> warnings,
      List<Flag> flags) {
    return new Prediction(
        sampleIds,
        labels,
        confidence,
        warnings,
        flags,
        List.of(),
        List.of(),
        List.of(),
        Optional.empty());
  }

  /** Returns how many samples are in each cluster of the model that labelled them. */
  public int[] sizes(Model model) {
    int[] sizes = new int[model.clusters()];
    Arrays.stream(labels).forEach(label -> sizes[label - 1]++);
    return sizes;
  }

  @Override
  public Optional<Matrix> probabilities() {
    return probabilities.map(Matrix::copy);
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
    return new Object[] {
      sampleIds, labels, confidence, warnings, flags, groups, absent, notes, probabilities
    };
  }

  @Override
  public String toString() {
    return "Prediction[samples=" + labels.length + ", warnings=" + warnings.size() + "]";
  }
}
