package io.tvs.api;

/**
 * The evidence for more than one population.
 *
 * @param found whether the clusters are more than one cloud would give, with the same correlations
 *     and the same values in each feature
 * @param dependent whether the same search finds less once each feature is shuffled on its own.
 *     Correlation alone passes this test
 * @param evidence the log Bayes factor of the best partition found, against no clusters
 * @param nullEvidence the largest such value on shuffled data
 * @param shuffles how many shuffled data sets were searched before the answer was clear
 */
public record Structure(
    boolean found, boolean dependent, double evidence, double nullEvidence, int shuffles) {
  /** Returns the outcome of the test against shuffled data, which stands until a cloud is tried. */
  public static Structure ofShuffles(
      boolean passed, double evidence, double nullEvidence, int shuffles) {
    return new Structure(passed, passed, evidence, nullEvidence, shuffles);
  }

  public Structure withVerdict(boolean populations) {
    return new Structure(populations, dependent, evidence, nullEvidence, shuffles);
  }
}
