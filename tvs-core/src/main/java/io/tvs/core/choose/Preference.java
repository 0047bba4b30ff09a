package io.tvs.core.choose;

/** Which kind of candidate gives the pilots' start. */
public enum Preference {
  /** The data decide. */
  AUTO,
  /** The sparse candidate with the most evidence. */
  EVIDENCE,
  /** The broad candidate that the judge scores highest. */
  VARIANCE
}
