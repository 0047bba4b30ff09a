package io.tvs.api;

import java.util.List;

/**
 * A group of clusters in the tree of splits. The first holds every sample, and each leaf is a
 * cluster.
 *
 * @param number from 1, with each group before those within it
 * @param parent the number of the group that was split to give it; 0 for the first
 * @param size its samples
 * @param clusters numbered from 1, in increasing order
 * @param features selected features that are higher here than in its siblings, strongest first
 * @param lowFeatures those that are lower
 */
public record TreeGroup(
    int number,
    int parent,
    int size,
    List<Integer> clusters,
    List<String> features,
    List<String> lowFeatures) {
  public TreeGroup {
    clusters = List.copyOf(clusters);
    features = List.copyOf(features);
    lowFeatures = List.copyOf(lowFeatures);
  }
}
