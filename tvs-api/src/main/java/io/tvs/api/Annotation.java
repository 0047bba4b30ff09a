package io.tvs.api;

import java.util.List;

/**
 * The labels of a new data set, and what was found of it as a whole.
 *
 * @param prediction a sample's cluster depends on its own values, but its flag may depend on the
 *     other samples
 * @param groups the largest first. A sample that is unfamiliar on its own is in none
 * @param absent the features that the model reads and the data lack
 * @param notes how the values were read and the flags were set, in sentences
 */
public record Annotation(
    Prediction prediction, List<UnfamiliarGroup> groups, List<String> absent, List<String> notes) {
  public Annotation {
    groups = List.copyOf(groups);
    absent = List.copyOf(absent);
    notes = List.copyOf(notes);
  }
}
