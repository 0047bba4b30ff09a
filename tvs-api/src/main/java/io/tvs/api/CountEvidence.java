package io.tvs.api;

import java.util.Optional;

/**
 * The case for one number of clusters.
 *
 * @param evidence the log Bayes factor of the best partition found, against no clusters
 * @param silhouette its mean silhouette width, with features weighted by their variance
 * @param score the judge's score less a price for each cluster, by which K is chosen
 * @param partition the labels that a fit with this K gives, if it is in the range or among the most
 *     plausible
 */
public record CountEvidence(
    int clusters,
    double evidence,
    double silhouette,
    double score,
    Optional<Partition> partition) {}
