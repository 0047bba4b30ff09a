package io.tvs.api;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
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

    RowPasses.requireEqual("origin values", origin.length, inputs.length);
    RowPasses.requireEqual("scale values", scale.length, inputs.length);
    RowPasses.requireEqual("limits", limit.length, inputs.length);
    if (weights.isPresent()) {
      RowPasses.requireEqual("rows of weights", weights.get().rows(), inputs.length);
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

  /** Returns the n × d image of the data. */
  public Matrix apply(DataMatrix data, Workers workers) {
    RowMatrix rows = RowMatrix.of(data);
    int d = dimensions();
    Matrix result = Matrix.zeros(data.rows(), d);
    double[][] mixing =
        weights
            .map(w -> IntStream.range(0, w.rows()).mapToObj(w::row).toArray(double[][]::new))
            .orElse(null);
    if (data instanceof SparseRows sparse && mixing != null) {
      mixSparse(sparse, mixing, result, workers);
      return result;
    }
    workers.forRanges(
        data.rows(),
        RowPasses.chunkRows(data.rows(), 8L * inputs.length),
        (from, to) -> {
          double[] scratch = new double[data.columns()];
          double[] cells = new double[inputs.length];
          double[] image = mixing == null ? cells : new double[d];
          for (int i = from; i < to; i++) {
            rows.readCells(i, inputs, cells, 0, scratch);
            for (int j = 0; j < cells.length; j++) {
              cells[j] = clipped(j, cells[j]);
            }
            if (mixing != null) {
              mix(cells, mixing, image);
            }
            System.arraycopy(image, 0, result.values(), i * d, d);
          }
        });
    return result;
  }

  private double clipped(int input, double x) {
    double value = (x - origin[input]) * scale[input];
    return Math.abs(value) > limit[input] ? Math.copySign(limit[input], value) : value;
  }

  private void mixSparse(SparseRows data, double[][] mixing, Matrix result, Workers workers) {
    int[] places = new int[data.columns()];
    Arrays.fill(places, -1);
    double[] zeros = new double[inputs.length];
    for (int j = 0; j < inputs.length; j++) {
      places[inputs[j]] = j;
      zeros[j] = clipped(j, 0);
    }
    double[] start = new double[result.columns()];
    mix(zeros, mixing, start);
    SparsePasses.overChunks(
        data,
        workers,
        () -> new SparseImage(places, mixing, start, (j, x) -> clipped(j, x) - zeros[j]),
        (image, i, columns, values, count) ->
            System.arraycopy(
                image.of(columns, values, count),
                0,
                result.values(),
                i * start.length,
                start.length));
  }

  private static void mix(double[] cells, double[][] mixing, double[] image) {
    Arrays.fill(image, 0);
    for (int j = 0; j < cells.length; j++) {
      if (cells[j] != 0) {
        RowPasses.add(mixing[j], cells[j], image);
      }
    }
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
