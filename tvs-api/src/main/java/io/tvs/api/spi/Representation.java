package io.tvs.api.spi;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;

/** Transformed data, with one column for each feature of the input. */
public interface Representation {
  DataMatrix values();

  ColumnMoments moments();

  /** Returns the noise scale of a column, by which reward tests divide it. */
  default double scale(int column) {
    return moments().standardDeviation(column);
  }

  /**
   * Returns the data with their noise as uncorrelated as it can be made, which is where pilots
   * search.
   */
  default DataMatrix whitened() {
    return values();
  }

  /** Returns the map from the untransformed data to the solver's factor on {@code selected}. */
  Projection projection(int[] selected);

  /**
   * Returns the solver's factor on {@code selected}: an n × d matrix whose Gram matrix is the
   * affinity.
   */
  Matrix factor(int[] selected);
}
