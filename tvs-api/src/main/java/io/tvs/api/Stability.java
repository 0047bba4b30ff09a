package io.tvs.api;

import java.util.List;

/**
 * How far an answer repeats in fits on draws of 80% of the samples.
 *
 * @param overall the mean adjusted Rand index of those fits with the answer
 * @param clusters for each cluster, its mean Jaccard index with the most similar cluster of a fit
 * @param samples for each sample, the share of its fits in which it stayed with its cluster; NaN if
 *     it was in none
 * @param features for each column of {@link Clustering#data}, the share of the fits that selected
 *     it
 */
public record Stability(
    int resamples,
    double overall,
    List<Double> clusters,
    List<Double> samples,
    List<Double> features) {
  public Stability {
    clusters = List.copyOf(clusters);
    samples = List.copyOf(samples);
    features = List.copyOf(features);
  }
}
