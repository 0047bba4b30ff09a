package io.tvs.api;

import java.util.List;

/**
 * The certificate of one split of the tree.
 *
 * @param clusters the final clusters, numbered from 1, that the split's group holds
 * @param rows how many samples the bound covers
 * @param parts into how many parts the split divides them
 */
public record SplitCertificate(
    List<Integer> clusters, int rows, int parts, Certificate certificate) {
  public SplitCertificate {
    clusters = List.copyOf(clusters);
  }
}
