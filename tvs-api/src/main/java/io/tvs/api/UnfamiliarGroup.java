package io.tvs.api;

import java.util.List;

/**
 * New samples that are like each other, and unlike a model's training samples.
 *
 * @param samples their rows, from 0 and in increasing order
 * @param nearestCluster the cluster, from 1, that most of them were given
 * @param higher the features that are most clearly higher in them than in that cluster, clearest
 *     first
 * @param lower those that are most clearly lower
 */
public record UnfamiliarGroup(
    List<Integer> samples, int nearestCluster, List<String> higher, List<String> lower) {
  public UnfamiliarGroup {
    samples = List.copyOf(samples);
    higher = List.copyOf(higher);
    lower = List.copyOf(lower);
  }
}
