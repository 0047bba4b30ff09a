package io.tvs.core.rows;

import io.tvs.api.DataMatrix;

/**
 * Some rows of a group.
 *
 * @param ids in increasing order
 * @param population how many rows the group has
 */
public record Sample(int[] ids, DataMatrix data, int population) {
  /** Returns whether the sample is the whole group. */
  public boolean isWhole() {
    return ids.length == population;
  }
}
