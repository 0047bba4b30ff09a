package io.tvs.api;

/** What a method took the variation within clusters to be. */
public enum Noise {
  /** Features vary independently, so every one that follows the clusters adds to what is known. */
  INDEPENDENT,
  /** Features move together, and were weighed by their covariance. */
  CORRELATED,
  /** Samples are draws of words. */
  MULTINOMIAL,
  /**
   * Each cluster has its own shares of each category and its own mean of each number, and within it
   * the columns vary independently.
   */
  LATENT_CLASS,
  /** A transform accounted for it. */
  TRANSFORMED
}
