package io.tvs.api;

/**
 * A feature that sets one cluster apart from the rest. There is no p-value: the same data chose the
 * clusters, so one would not be evidence.
 *
 * @param cluster numbered from 1
 * @param level for a column of categories, the one whose share the means are; otherwise empty
 * @param column its place in {@link Clustering#data}, from 0
 * @param inside its mean in the cluster, in the units of {@link Feature#clusterMeans}
 * @param effectSize the difference of the means over the spread within clusters, on the clustered
 *     scale; negative if the feature is low in the cluster
 * @param auc the chance that a sample inside has a higher value than one outside, with ties as half
 * @param shareInside for counts, the share of the cluster's samples above zero; otherwise NaN
 */
public record Marker(
    int cluster,
    String feature,
    String level,
    int column,
    double inside,
    double outside,
    double effectSize,
    double auc,
    double shareInside,
    double shareOutside) {}
