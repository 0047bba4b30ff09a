package io.tvs.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a model discounts batches and covariates, on the inputs of its projection and after
 * preprocessing.
 *
 * @param names the batches of the training data, in its first column of them; none if it had only
 *     covariates
 * @param adjustments a row for each batch
 * @param means a row for each cluster, after adjustment; a new batch is brought to these
 * @param groupings the other columns of batches
 */
public record Batches(
    List<String> names,
    Correction correction,
    Matrix adjustments,
    Matrix means,
    List<Grouping> groupings,
    List<Covariate> covariates) {
  /** Makes the rule for one column of batches. */
  public Batches(List<String> names, Correction correction, Matrix adjustments, Matrix means) {
    this(names, correction, adjustments, means, List.of(), List.of());
  }

  public Batches {
    adjustments = adjustments.copy();
    means = means.copy();

    names = List.copyOf(names);
    RowPasses.requireEqual("rows of adjustments", adjustments.rows(), names.size());
    RowPasses.requireEqual("adjusted features", adjustments.columns(), means.columns());
    groupings = List.copyOf(groupings);
    covariates = List.copyOf(covariates);
    for (Grouping grouping : groupings) {
      RowPasses.requireEqual("adjusted features", grouping.adjustments.columns(), means.columns());
    }
    for (Covariate covariate : covariates) {
      RowPasses.requireEqual("adjusted features", covariate.slopes.length, means.columns());
    }
  }

  /** A column of batches, with a row of adjustments for each. */
  public record Grouping(String column, List<String> names, Matrix adjustments) {
    public Grouping {
      names = List.copyOf(names);
      adjustments = adjustments.copy();
      RowPasses.requireEqual("rows of adjustments", adjustments.rows(), names.size());
    }

    @Override
    public Matrix adjustments() {
      return adjustments.copy();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Grouping that && Contents.equal(parts(), that.parts());
    }

    @Override
    public int hashCode() {
      return Contents.hash(parts());
    }

    private Object[] parts() {
      return new Object[] {column, names, adjustments};
    }
  }

  /**
   * A number whose effect is discounted. A feature that rises with it is brought to its value at
   * {@code low}, and one that falls, to its value at {@code high}.
   *
   * @param slopes of each feature or, under {@link Correction#SCALE}, of its logarithm
   */
  public record Covariate(String column, double low, double high, double[] slopes) {
    /** No value is multiplied by more than e to this, however far out its covariate lies. */
    private static final double STEEPEST = 3;

    public Covariate {
      slopes = slopes.clone();
    }

    /** Returns the adjustment of a feature in a sample that has this value. */
    public double adjustment(Correction correction, int feature, double value) {
      double change = slopes[feature] * ((slopes[feature] > 0 ? low : high) - value);
      return correction == Correction.SHIFT ? change : Math.exp(Math.min(STEEPEST, change));
    }

    @Override
    public double[] slopes() {
      return slopes.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Covariate that && Contents.equal(parts(), that.parts());
    }

    @Override
    public int hashCode() {
      return Contents.hash(parts());
    }

    private Object[] parts() {
      return new Object[] {column, low, high, slopes};
    }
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
    return new Object[] {names, correction, adjustments, means, groupings, covariates};
  }
}
