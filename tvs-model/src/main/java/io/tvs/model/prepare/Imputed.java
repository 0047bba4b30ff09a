package io.tvs.model.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Preprocessed data whose missing values are filled as each row is read. A fit and its model share
 * it.
 */
final class Imputed implements RowMatrix {

  private final RowMatrix observed;
  private final Preprocessor preprocessor;
  private final double[] mean;
  private final int[] features;
  private final double[] centre;
  private final double[] noise;

  /** The loadings of each feature. */
  private final double[][] loadings;

  private final int factors;

  /** I + W·diag(1/noise)·Wᵀ: the precision of the factors of a sample with no missing value. */
  private final double[][] precision;

  Imputed(DataMatrix observed, Preprocessor preprocessor, Imputation.Factors model) {
    this.observed = RowMatrix.of(observed);
    this.preprocessor = preprocessor;
    mean = preprocessor.mean();
    features = model.features();
    centre = model.centre();
    noise = model.noise();
    Matrix byFeature = model.loadings().transposed();
    loadings =
        IntStream.range(0, features.length).mapToObj(byFeature::row).toArray(double[][]::new);
    factors = byFeature.columns();
    precision = new double[factors][factors];
    for (int a = 0; a < factors; a++) {
      precision[a][a] = 1;
    }
    for (int f = 0; f < features.length; f++) {
      addFeature(precision, f, 1);
    }
  }

  @Override
  public int rows() {
    return observed.rows();
  }

  @Override
  public int columns() {
    return mean.length;
  }

  @Override
  public void readRow(int row, double[] into) {
    double[] raw = new double[mean.length];
    observed.readRow(row, raw);
    RowMatrix.of(preprocessor.apply(Matrix.wrap(1, raw.length, withMeans(raw)), Workers.serial()))
        .readRow(0, into);
    double[][] own = Arrays.stream(precision).map(double[]::clone).toArray(double[][]::new);
    double[] scores = new double[factors];
    for (int f = 0; f < features.length; f++) {
      if (Double.isNaN(raw[features[f]])) {
        addFeature(own, f, -1);
      } else if (noise[f] > 0) {
        double weight = (into[features[f]] - centre[f]) / noise[f];
        for (int a = 0; a < factors; a++) {
          scores[a] += weight * loadings[f][a];
        }
      }
    }
    solve(own, scores);
    for (int f = 0; f < features.length; f++) {
      if (Double.isNaN(raw[features[f]])) {
        double expected = centre[f];
        for (int a = 0; a < factors; a++) {
          expected += scores[a] * loadings[f][a];
        }
        into[features[f]] = expected;
      }
    }
  }

  /**
   * Where a row's total matters, its missing values take the means at the depth that the rest of it
   * has.
   */
  private double[] withMeans(double[] raw) {
    double seen = 0;
    double expected = 0;
    for (int j = 0; preprocessor.kind().removesDepth() && j < raw.length; j++) {
      if (!Double.isNaN(raw[j])) {
        seen += raw[j];
        expected += mean[j];
      }
    }
    double depth = expected > 0 ? seen / expected : 1;
    double[] filled = new double[raw.length];
    Arrays.setAll(filled, j -> Double.isNaN(raw[j]) ? depth * mean[j] : raw[j]);
    return filled;
  }

  /** Only the upper triangle is kept. */
  private void addFeature(double[][] sum, int feature, int sign) {
    double[] own = loadings[feature];
    for (int a = 0; noise[feature] > 0 && a < factors; a++) {
      double weight = sign * own[a] / noise[feature];
      for (int b = a; b < factors; b++) {
        sum[a][b] += weight * own[b];
      }
    }
  }

  /** Gaussian elimination in place. The matrix is positive definite, so it needs no pivoting. */
  private static void solve(double[][] upper, double[] right) {
    for (int a = 0; a < right.length; a++) {
      for (int b = a + 1; b < right.length; b++) {
        double factor = upper[a][b] / upper[a][a];
        for (int c = b; c < right.length; c++) {
          upper[b][c] -= factor * upper[a][c];
        }
        right[b] -= factor * right[a];
      }
    }
    for (int a = right.length - 1; a >= 0; a--) {
      for (int b = a + 1; b < right.length; b++) {
        right[a] -= upper[a][b] * right[b];
      }
      right[a] /= upper[a][a];
    }
  }
}
