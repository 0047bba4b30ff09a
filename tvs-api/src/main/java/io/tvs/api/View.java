package io.tvs.api;

import java.util.List;

/**
 * One way to divide the samples.
 *
 * @param origin a few words on how it was found
 * @param features the features that follow it most closely, strongest first
 */
public record View(String origin, Partition partition, List<String> features) {
  public View {
    features = List.copyOf(features);
  }
}
