package io.tvs.core.rows;

import io.tvs.api.Matrix;
import io.tvs.api.spi.Context;
import io.tvs.numerics.support.partition.Labels;

/**
 * Work on the labelled rows of a division, which may come in disjoint random chunks. It may be sent
 * to other machines, so it is a record of values.
 */
public interface ChunkWork<T> {
  /**
   * Works on one chunk, given its rows' places in the rule's space. A part may have no row in it.
   */
  T of(Division division, Matrix points, Labels labels, Context context);

  T merge(T first, T second);
}
