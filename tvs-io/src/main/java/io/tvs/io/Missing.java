package io.tvs.io;

/** What a reader does with a missing value. */
public enum Missing {
  /** Refuses the file, naming the place. */
  ERROR,
  /** Fills it with the mean of the feature's other values. */
  MEAN,
  /** Leaves out every feature that has one. */
  DROP_FEATURES,
  /** Leaves out every sample that has one. */
  DROP_SAMPLES,
  /** Keeps it as NaN, for {@link io.tvs.api.Model#predictFillingGaps}. */
  KEEP
}
