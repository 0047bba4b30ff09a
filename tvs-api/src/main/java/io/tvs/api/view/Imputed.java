package io.tvs.api.view;

import io.tvs.api.DataMatrix;
import io.tvs.api.Imputation;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Preprocessor;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Preprocessed data whose gaps are filled as each row is read. A fit and its model share it. */
public final class Imputed implements RowMatrix {
  /** A sample with a smaller share of its values has almost nothing. */
  private static final double ALMOST_NOTHING = 0.1;

  /** Odds are capped at 10,000 to 1 before they are discounted, or certainty would never fall. */
  private static final double SUREST = 0.9999;

  private final RowMatrix observed;
  private final Preprocessor preprocessor;
  private final double[] mean;
  private final int[] features;
  private final double[] centre;
  private final double[] noise;

  /** The loadings of each feature. */
  private final double[][] loadings;

  private final int factors;

  /** I + W·diag(1/noise)·Wᵀ: the precision of the factors of a sample with no gap. */
  private final double[][] precision;

  private Imputed(DataMatrix observed, Preprocessor preprocessor, Imputation.Factors model) {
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

  /** Returns a view of raw values, with NaN for a gap, once they are filled and preprocessed. */
  public static DataMatrix of(
      DataMatrix observed, Preprocessor preprocessor, Imputation imputation, Workers workers) {
    if (imputation instanceof Imputation.Factors model) {
      return new Imputed(observed, preprocessor, model);
    }
    return preprocessor.apply(filled(observed, ((Imputation.Floors) imputation).values()), workers);
  }

  /** Returns a view in which each gap has its column's value. */
  public static RowMatrix filled(DataMatrix observed, double[] values) {
    return CellView.keepingZeros(observed, (i, j, x) -> Double.isNaN(x) ? values[j] : x);
  }

  /** Returns whether so small a share of values observed is too little to go on. */
  public static boolean isAlmostNothing(double observed) {
    return observed < ALMOST_NOTHING;
  }

  /**
   * Filled values agree with the rest by construction, so only the observed share of the evidence
   * counts: the log odds go that share of the way from the cluster's prior ones.
   */
  public static double confidence(double whenFilled, double prior, double observed) {
    if (observed == 1 || whenFilled <= prior) {
      return whenFilled;
    }
    double sure = Math.min(SUREST, whenFilled);
    double against =
        Math.pow((1 - sure) / sure, observed) * Math.pow((1 - prior) / prior, 1 - observed);
    return 1 / (1 + against);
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

  /** Where a row's total matters, its gaps take the means at the depth that the rest of it has. */
  private double[] withMeans(double[] raw) {
    double seen = 0;
    double expected = 0;
    for (int j = 0; preprocessor.kind() == Preprocessing.COUNTS && j < raw.length; j++) {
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
