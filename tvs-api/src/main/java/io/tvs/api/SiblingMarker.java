package io.tvs.api;

/**
 * A feature that parts a cluster from the nearest one in its branch of the tree. Against all the
 * rest, two siblings often have the same {@link Marker}s.
 *
 * @param cluster numbered from 1, as {@code sibling} is
 * @param inside its mean in the cluster, in the units of {@link Feature#clusterMeans}
 * @param effectSize the difference of the means over the spread within clusters, on the clustered
 *     scale; negative if the feature is lower than in the sibling
 */
public record SiblingMarker(
    int cluster, int sibling, String feature, double inside, double inSibling, double effectSize) {}
