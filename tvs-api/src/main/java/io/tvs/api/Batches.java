package io.tvs.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a model discounts batches, on the inputs of its projection and after preprocessing.
 *
 * @param names the batches of the training data
 * @param adjustments a row for each batch
 * @param means a row for each cluster, after adjustment; a new batch is brought to these
 */
public record Batches(List<String> names, Correction correction, Matrix adjustments, Matrix means) {
  public Batches {
    adjustments = adjustments.copy();
    means = means.copy();

    names = List.copyOf(names);
    RowPasses.requireEqual("rows of adjustments", adjustments.rows(), names.size());
    RowPasses.requireEqual("adjusted features", adjustments.columns(), means.columns());
  }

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
  }

  @Override
  public Matrix adjustments() {
    return adjustments.copy();
  }

  @Override
  public Matrix means() {
    return means.copy();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Batches that && Contents.equal(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Contents.hash(parts());
  }

  private Object[] parts() {
    return new Object[] {names, correction, adjustments, means};
  }
}
