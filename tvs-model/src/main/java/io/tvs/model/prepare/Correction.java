package io.tvs.model.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.numerics.support.rows.CellView;

/** The way in which a batch moves a feature. */
public enum Correction {
  /** An adjustment is added. */
  SHIFT,
  /** An adjustment multiplies, so that zeros stay zeros. It suits counts. */
  SCALE;

  /** Keeps a ratio near 1 until a batch has shown about this much of a feature. */
  private static final double PRIOR = 3;

  public double apply(double value, double adjustment) {
    return this == SHIFT ? value + adjustment : value * adjustment;
  }

  /** Returns the adjustment that takes the sum over some samples to what was expected of them. */
  public double between(double observed, double expected, double samples) {
    return this == SHIFT
        ? (samples == 0 ? 0 : (expected - observed) / samples)
        : (expected + PRIOR) / (observed + PRIOR);
  }

  /** Returns a view of some values with each cell adjusted. Scaled sparse data stay sparse. */
  public DataMatrix view(DataMatrix values, CellView.Cell adjusted) {
    return this == SCALE ? CellView.keepingZeros(values, adjusted) : new CellView(values, adjusted);
  }
}
