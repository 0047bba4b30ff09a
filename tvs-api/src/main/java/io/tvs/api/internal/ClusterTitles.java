package io.tvs.api.internal;

import java.util.List;

/**
 * What a reader sees clusters called.
 *
 * @param names one for each cluster, which may be blank; or none
 * @param first the number of the first cluster
 */
public record ClusterTitles(List<String> names, int first) {
  /** Returns the number of the cluster at a place from 0. */
  public String number(int cluster) {
    return Integer.toString(cluster + first);
  }

  /** Returns that number, with the cluster's name if it has one. */
  public String title(int cluster) {
    return number(cluster)
        + (names.isEmpty() || names.get(cluster).isEmpty() ? "" : " " + names.get(cluster));
  }
}
