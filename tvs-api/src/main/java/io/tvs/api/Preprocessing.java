package io.tvs.api;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** What is done to the values before anything else. */
public enum Preprocessing {
  NONE,
  /** Each feature is centred and divided by its standard deviation. */
  STANDARDIZE,
  /** Each value x becomes log(1 + x). */
  LOG1P,
  /**
   * Each sample is scaled to the median total, then each value x becomes log(1 + x). Totals are in
   * counts, so fractions and percentages give what the counts behind them would.
   */
  COUNTS,
  /**
   * Each count is multiplied by log₂(n / samples with the feature), then each sample scaled to unit
   * length.
   */
  TFIDF,
  /**
   * Each value x becomes log(1 + max(x, 0) / floor), where the floor is the 10th percentile of the
   * features' positive means. It suits intensities, in any units, that may go below zero.
   */
  LOG,

  /**
   * Each value x becomes asinh(x / c), for its column's cofactor c: linear within ±c, and
   * logarithmic beyond. It suits skewed values that pass through zero, as in cytometry.
   */
  ASINH,

  /** Skewed columns go through {@link #ASINH}, and then every column is standardised. */
  MIXED,

  /**
   * Each sample is centred and scaled to unit length, so that its shape counts, and its level and
   * size do not. Columns that were constant in the training data have no part in that.
   */
  PROFILE,

  /**
   * As {@link #COUNTS}, but the common total is the 5th percentile of the totals, and a deeper
   * sample is brought to it by dropping counts at random. Scaling alone leaves a deep sample with
   * less noise, and after the logarithm with other means. The draws depend on the sample's values
   * alone.
   */
  THINNED;

  /** Returns the name used on the command line and in files. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether it is meant for counts, and so refuses negative values. */
  public boolean takesCounts() {
    return this == LOG1P || this == TFIDF || removesDepth();
  }

  /** Returns whether it brings every sample of counts to one total. */
  public boolean removesDepth() {
    return this == COUNTS || this == THINNED;
  }

  /** Returns whether a value's image depends on the rest of its sample. */
  public boolean readsWholeRows() {
    return removesDepth() || this == TFIDF || this == PROFILE;
  }

  /** Returns the kind with an {@link #id}, or throws {@link InputException} with those present. */
  public static Preprocessing named(String id) {
    return Arrays.stream(values())
        .filter(kind -> kind.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "unknown preprocessing '"
                        + id
                        + "'; present: "
                        + Arrays.stream(values())
                            .map(Preprocessing::id)
                            .collect(Collectors.joining(", "))));
  }

  /** Returns the scale that some settings name, or nothing if they leave it to the method. */
  public static Optional<Preprocessing> given(Settings settings) {
    return settings
        .text(Setting.PREPROCESS)
        .filter(id -> !id.equals("auto"))
        .map(Preprocessing::named);
  }
}
