package io.tvs.api;

import java.util.Arrays;

/**
 * A {@link Preprocessing} with what it learnt from the training data.
 *
 * @param mean each column's mean before preprocessing
 * @param deviation each column's standard deviation before preprocessing; 0 if it was constant
 * @param total the total to which {@code COUNTS} scales each sample
 */
public record Preprocessor(Preprocessing kind, double[] mean, double[] deviation, double total) {
  public Preprocessor {
    RowPasses.requireEqual("deviations", deviation.length, mean.length);
  }

  /** Learns from finite data with the given moments. */
  public static Preprocessor fit(
      Preprocessing kind, DataMatrix data, ColumnMoments moments, Workers workers) {
    double[] deviation = new double[data.columns()];
    Arrays.setAll(deviation, j -> moments.varies(j) ? moments.standardDeviation(j) : 0);
    double total = 0;
    if (kind == Preprocessing.COUNTS) {
      double[] totals = Arrays.stream(totals(data, workers)).filter(t -> t > 0).sorted().toArray();
      total =
          totals.length == 0
              ? 1
              : (totals[(totals.length - 1) / 2] + totals[totals.length / 2]) / 2;
    }
    return new Preprocessor(kind, moments.mean(), deviation, total);
  }

  /** Returns whether it takes logarithms, and so refuses negative values. */
  public boolean takesLogarithms() {
    return kind == Preprocessing.LOG1P || kind == Preprocessing.COUNTS;
  }

  /** Returns the preprocessed data: a view, or a sparse copy where zeros stay zeros. */
  public DataMatrix apply(DataMatrix data, Workers workers) {
    if (kind == Preprocessing.NONE) {
      return data;
    }
    if (kind == Preprocessing.STANDARDIZE) {
      return new CellView(data, (i, j, x) -> deviation[j] == 0 ? 0 : (x - mean[j]) / deviation[j]);
    }
    double[] factor =
        kind == Preprocessing.COUNTS ? totals(data, workers) : new double[data.rows()];
    Arrays.setAll(factor, i -> factor[i] > 0 ? total / factor[i] : 1);
    CellView.Cell logarithm = (i, j, x) -> x == 0 ? 0 : Math.log1p(x * factor[i]);
    if (data instanceof SparseMatrix sparse) {
      double[] values = sparse.values().clone();
      workers.forRanges(
          sparse.rows(),
          1024,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              for (int e = sparse.starts()[i]; e < sparse.starts()[i + 1]; e++) {
                values[e] = logarithm.map(i, sparse.indices()[e], values[e]);
              }
            }
          });
      return SparseMatrix.wrap(sparse.columns(), sparse.starts(), sparse.indices(), values);
    }
    return new CellView(data, logarithm);
  }

  /** Returns the preprocessor of some columns alone. {@code COUNTS} needs them all. */
  public Preprocessor restrictedTo(int[] columns) {
    return new Preprocessor(
        kind,
        Arrays.stream(columns).mapToDouble(j -> mean[j]).toArray(),
        Arrays.stream(columns).mapToDouble(j -> deviation[j]).toArray(),
        total);
  }

  private static double[] totals(DataMatrix data, Workers workers) {
    Matrix ones = Matrix.zeros(1, data.columns());
    Arrays.fill(ones.values(), 1);
    return data.multiply(ones, workers).values();
  }
}
