package io.tvs.api;

/** What decided the number of clusters. */
public enum CountRule {
  /** The partition score, with a price for each cluster. */
  JUDGE("judge"),
  /** The same, where the clusters showed only in a few features. */
  JUDGE_ON_SELECTED("judge on selected features"),
  /** The knee of the likelihood of latent classes, for an ordinary table. */
  LATENT_CLASSES("latent classes"),
  /** The neighbour graphs, or the guides, have more clusters than the score found. */
  COMMUNITIES("communities"),
  /** Groups were divided wherever a gap separated them. */
  GAPS("gaps"),
  /** The data's own K lies below the range that was given. */
  START_OF_RANGE("start of range"),
  /** The data's own K lies above it. */
  END_OF_RANGE("end of range");

  private final String words;

  CountRule(String words) {
    this.words = words;
  }

  /** Returns what summary.json calls it. */
  public String words() {
    return words;
  }
}
