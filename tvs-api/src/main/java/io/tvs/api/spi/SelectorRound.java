package io.tvs.api.spi;

import io.tvs.api.Partition;

/** What a selector may ask in one round. Only tvs and tests implement it. */
public interface SelectorRound {
  /** Tests features against the current partition, resolving p-values down to {@code level}. */
  double[] pValues(int[] features, double level);

  /** Returns the transformed data of this round. */
  Representation data();

  /** Returns the partition that features are tested against. */
  Partition partition();
}
