package io.tvs.api;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A map of some columns: y = (x[inputs] − origin) ∘ scale, kept within ±limit, then times weights
 * if there are any. A limit may be infinite.
 */
public record Projection(
    int[] inputs, double[] origin, double[] scale, double[] limit, Optional<Matrix> weights) {
  public Projection {
    inputs = inputs.clone();
    origin = origin.clone();
    scale = scale.clone();
    limit = limit.clone();
    weights = weights.map(Matrix::copy);

    InputException.requireEqual("origin values", origin.length, inputs.length);
    InputException.requireEqual("scale values", scale.length, inputs.length);
    InputException.requireEqual("limits", limit.length, inputs.length);
    if (weights.isPresent()) {
      InputException.requireEqual("rows of weights", weights.get().rows(), inputs.length);
    }
  }

  /** Returns the map that picks columns and centres them. */
  public static Projection onto(int[] columns, ColumnMoments moments) {
    double[] origin = new double[columns.length];
    double[] ones = new double[columns.length];
    double[] unlimited = new double[columns.length];
    Arrays.setAll(origin, j -> moments.mean()[columns[j]]);
    Arrays.fill(ones, 1);
    Arrays.fill(unlimited, Double.POSITIVE_INFINITY);
    return new Projection(columns, origin, ones, unlimited, Optional.empty());
  }

  /** Returns the same map of other columns. */
  public Projection withInputs(int[] columns) {
    return new Projection(columns, origin, scale, limit, weights);
  }

  /** Returns a copy with a factor for each input. */
  public Projection withScale(double[] factors) {
    return new Projection(inputs, origin, factors, limit, weights);
  }

  /** Returns a copy that ends with an inputs × d matrix. */
  public Projection withWeights(Matrix matrix) {
    return new Projection(inputs, origin, scale, limit, Optional.of(matrix));
  }

  /** Returns d, the length of y. */
  public int dimensions() {
    return weights.map(Matrix::columns).orElse(inputs.length);
  }

  /** Returns how far from its origin each input may lie, before it is scaled. */
  public double[] reach() {
    double[] reach = new double[limit.length];
    Arrays.setAll(
        reach, j -> scale[j] == 0 ? Double.POSITIVE_INFINITY : limit[j] / Math.abs(scale[j]));
    return reach;
  }

  /** Returns the n × d image of the data. */
  public Matrix apply(DataMatrix data, Workers workers) {
    return new ProjectionMap(this, data.columns()).apply(data, workers);
  }

  /** Returns {@link #apply} made ready, for many calls, for data with this many columns. */
  public BiFunction<DataMatrix, Workers, Matrix> forWidth(int columns) {
    return new ProjectionMap(this, columns)::apply;
  }

  double clipped(int input, double x) {
    return clipped(x, origin[input], scale[input], limit[input]);
  }

  static double clipped(double x, double origin, double scale, double limit) {
    double value = (x - origin) * scale;
    return Math.abs(value) > limit ? Math.copySign(limit, value) : value;
  }

  @Override
  public int[] inputs() {
    return inputs.clone();
  }

  @Override
  public double[] origin() {
    return origin.clone();
  }

  @Override
  public double[] scale() {
    return scale.clone();
  }

  @Override
  public double[] limit() {
    return limit.clone();
  }

  @Override
  public Optional<Matrix> weights() {
    return weights.map(Matrix::copy);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Projection that && Contents.equal(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Contents.hash(parts());
  }

  private Object[] parts() {
    return new Object[] {inputs, origin, scale, limit, weights};
  }
}
