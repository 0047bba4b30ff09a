package io.tvs.api;

/**
 * What a clustering says about one feature. The figures describe the clusters found; they are not
 * evidence that clusters exist, since the same data chose them.
 *
 * @param column its place in the data, from 0
 * @param posterior the method's weight of evidence, in [0, 1]
 * @param effectSize the share of its variance that lies between clusters (η²)
 * @param clusterMeans its mean in each cluster, after preprocessing
 */
public record Feature(
    String name,
    int column,
    boolean selected,
    double posterior,
    double effectSize,
    double[] clusterMeans) {}
