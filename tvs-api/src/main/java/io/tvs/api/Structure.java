package io.tvs.api;

/**
 * Whether the data hold more structure than the same search finds once each feature is shuffled on
 * its own. Correlated features alone can pass this test.
 *
 * @param evidence the log Bayes factor of the best partition found, against no clusters
 * @param nullEvidence the largest such value on shuffled data
 * @param shuffles how many shuffled data sets were searched before the answer was clear
 */
public record Structure(boolean found, double evidence, double nullEvidence, int shuffles) {}
