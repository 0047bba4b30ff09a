package io.tvs.io.source;

/**
 * What a reader does with a missing value. The exported enum {@code Missing} explains each rule.
 */
public enum MissingRule {
  ERROR,
  MEAN,
  DROP_FEATURES,
  DROP_SAMPLES,
  KEEP,
  AUTO,
  LOW,
  ZERO
}
