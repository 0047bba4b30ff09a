package io.tvs.io;

/** What a reader does with a missing value. */
public enum Missing {
  /** Refuses the file, naming the place. */
  ERROR,
  /**
   * The matrix has the mean of the feature's other values there; a fit uses only those observed.
   */
  MEAN,
  /** Leaves out every feature that has one. */
  DROP_FEATURES,
  /** Leaves out every sample that has one. */
  DROP_SAMPLES,
  /** Keeps it as NaN, for {@link io.tvs.api.Model#predictFillingGaps}. */
  KEEP,

  /** Keeps it as NaN, for a fit to find what it means: see {@link io.tvs.api.Gaps#AUTO}. */
  AUTO,

  /** Keeps it as NaN, for a fit to take as below detection. */
  LOW,
  /** Takes it as 0. */
  ZERO
}
