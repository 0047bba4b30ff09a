package io.tvs.api;

/**
 * The case for one number of clusters.
 *
 * @param evidence the log Bayes factor of the best partition found, against no clusters
 * @param silhouette its mean silhouette width, with features weighted by their variance
 */
public record CountEvidence(int clusters, double evidence, double silhouette) {}
