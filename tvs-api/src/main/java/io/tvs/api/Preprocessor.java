package io.tvs.api;

import java.util.Arrays;

/**
 * A {@link Preprocessing} with what it learnt from the training data.
 *
 * @param mean each column's mean before preprocessing
 * @param scale each column's standard deviation before preprocessing, or 0 if it was constant; for
 *     {@code TFIDF}, its weight
 * @param total the total to which {@code COUNTS} scales each sample
 */
public record Preprocessor(Preprocessing kind, double[] mean, double[] scale, double total) {
  public Preprocessor {
    RowPasses.requireEqual("scales", scale.length, mean.length);
  }

  /** Learns from finite data with the given moments. */
  public static Preprocessor fit(
      Preprocessing kind, DataMatrix data, ColumnMoments moments, Workers workers) {
    double[] scale = new double[data.columns()];
    Arrays.setAll(scale, j -> moments.varies(j) ? moments.standardDeviation(j) : 0);
    if (kind == Preprocessing.TFIDF) {
      double[] users =
          map(data, (i, j, x) -> x > 0 ? 1 : 0, workers)
              .clusterSums(Partition.of(new int[data.rows()]), workers)
              .values();
      Arrays.setAll(scale, j -> users[j] > 0 ? Math.log(data.rows() / users[j]) / Math.log(2) : 0);
    }
    double total = 0;
    if (kind == Preprocessing.COUNTS) {
      double[] totals = Arrays.stream(totals(data, workers)).filter(t -> t > 0).sorted().toArray();
      total =
          totals.length == 0
              ? 1
              : (totals[(totals.length - 1) / 2] + totals[totals.length / 2]) / 2;
    }
    return new Preprocessor(kind, moments.mean(), scale, total);
  }

  /** Returns the preprocessed data: a view, or a sparse copy where zeros stay zeros. */
  public DataMatrix apply(DataMatrix data, Workers workers) {
    if (kind == Preprocessing.NONE) {
      return data;
    }
    if (kind == Preprocessing.STANDARDIZE) {
      return new CellView(data, (i, j, x) -> scale[j] == 0 ? 0 : (x - mean[j]) / scale[j]);
    }
    if (kind == Preprocessing.TFIDF) {
      double[] squares =
          totals(map(data, (i, j, x) -> x * x * scale[j] * scale[j], workers), workers);
      return map(
          data, (i, j, x) -> squares[i] > 0 ? x * scale[j] / Math.sqrt(squares[i]) : 0, workers);
    }
    double[] factor =
        kind == Preprocessing.COUNTS ? totals(data, workers) : new double[data.rows()];
    Arrays.setAll(factor, i -> factor[i] > 0 ? total / factor[i] : 1);
    return map(data, (i, j, x) -> x == 0 ? 0 : Math.log1p(x * factor[i]), workers);
  }

  /** Applies a function that keeps zeros. */
  private static DataMatrix map(DataMatrix data, CellView.Cell cell, Workers workers) {
    if (data instanceof SparseMatrix sparse) {
      double[] values = sparse.values().clone();
      workers.forRanges(
          sparse.rows(),
          1024,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              for (int e = sparse.starts()[i]; e < sparse.starts()[i + 1]; e++) {
                values[e] = cell.map(i, sparse.indices()[e], values[e]);
              }
            }
          });
      return SparseMatrix.wrap(sparse.columns(), sparse.starts(), sparse.indices(), values);
    }
    return new CellView(data, cell);
  }

  /**
   * Returns the preprocessor of some columns alone. {@code COUNTS} and {@code TFIDF} need them all.
   */
  Preprocessor restrictedTo(int[] columns) {
    return new Preprocessor(
        kind,
        Arrays.stream(columns).mapToDouble(j -> mean[j]).toArray(),
        Arrays.stream(columns).mapToDouble(j -> scale[j]).toArray(),
        total);
  }

  private static double[] totals(DataMatrix data, Workers workers) {
    Matrix ones = Matrix.zeros(1, data.columns());
    Arrays.fill(ones.values(), 1);
    return data.multiply(ones, workers).values();
  }
}
