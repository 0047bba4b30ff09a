package io.tvs.api;

import java.util.Optional;

/**
 * The case for one number of clusters.
 *
 * @param evidence the log Bayes factor of the best partition found, against no clusters
 * @param silhouette its mean silhouette width, with features weighted by their variance
 * @param score the judge's score less a price for each cluster, by which K is chosen
 * @param partition the labels of every sample, if this K is among the plausible ones
 */
public record CountEvidence(
    int clusters,
    double evidence,
    double silhouette,
    double score,
    Optional<Partition> partition) {}
