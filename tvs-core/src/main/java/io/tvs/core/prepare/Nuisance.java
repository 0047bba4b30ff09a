package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.model.prepare.Correction;
import io.tvs.numerics.support.rows.CellView;

/** A column of facts about some samples, whose effect on the features is to be discounted. */
interface Nuisance {
  /** Returns the same column for some of its samples. */
  Nuisance of(int[] rows);

  /**
   * Returns the effects that it has on the data, beside those of the clusters.
   *
   * @param doubt who keeps a difference that could be either's
   */
  Matrix fit(
      DataMatrix data, Partition clusters, Doubt doubt, Correction correction, Workers workers);

  /** Returns the function that takes these effects off a cell. */
  CellView.Cell discount(Matrix effects, Correction correction);

  /** Whose a difference is taken to be, where a batch and a cluster cannot be told apart. */
  enum Doubt {
    BATCH,
    CLUSTER
  }
}
