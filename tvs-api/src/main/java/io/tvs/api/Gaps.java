package io.tvs.api;

/** What a fit takes a missing value to mean. */
public enum Gaps {
  /** {@link #LOW} if the missing values go with low values, and otherwise {@link #RANDOM}. */
  AUTO,

  /** A missing value says nothing of its value, so the fit rests on the values observed. */
  RANDOM,

  /** The value was below detection. */
  LOW
}
