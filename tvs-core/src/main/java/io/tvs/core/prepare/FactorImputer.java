package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.rows.PartSums;
import io.tvs.model.prepare.Imputation;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.numerics.support.components.Factors;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Learns the factors from which a missing value takes its expected value (Tipping and Bishop 1999).
 * Only components that stand above noise are used, so filling makes no structure where there is
 * none.
 */
public final class FactorImputer {
  /** As many as the search's sketch has. */
  static final int ROWS = 2000;

  /** Each missing value costs the square of this. */
  private static final int MOST_FACTORS = 20;

  /** A model must be given every feature that it reads, so only the most telling ones are read. */
  private static final int MOST_READ = 3000;

  /** In standard deviations. One outlying value would otherwise be a factor. */
  private static final double CLIP = 4;

  private FactorImputer() {}

  /** Learns from some rows of raw values, with NaN for a missing value. */
  static Imputation.Factors learn(
      DataMatrix observed, int[] rows, Preprocessor preprocessor, Context context) {
    Workers workers = context.workers();
    int[] some =
        Arrays.copyOf(rows, Math.min(rows.length, Sketch.height(ROWS, observed.columns())));
    Matrix raw = observed.gatherRows(some, workers);
    int n = raw.rows();
    int p = raw.columns();
    Matrix scaled =
        Imputation.means().apply(raw, preprocessor, workers).gatherRows(Vectors.range(n), workers);
    double[] values = scaled.values();
    double[] centre = new double[p];
    double[] variance = new double[p];
    double[] ofColumn = new double[p];
    double[] ofRow = new double[n];
    for (int i = 0, e = 0; i < n; i++) {
      for (int j = 0; j < p; j++, e++) {
        if (!Double.isNaN(raw.values()[e])) {
          ofRow[i]++;
          double step = values[e] - centre[j];
          centre[j] += step / ++ofColumn[j];
          variance[j] += step * (values[e] - centre[j]);
        }
      }
    }
    // With missing values as zeros, each row and column is scaled so that its noise has the
    // variance 1.
    double typical = Vectors.sum(ofRow) / n;
    double[] unit = new double[p];
    Arrays.setAll(variance, j -> variance[j] / Math.max(1, ofColumn[j]));
    Arrays.setAll(unit, j -> variance[j] > 0 ? 1 / Math.sqrt(variance[j]) : 0);
    Arrays.setAll(ofColumn, j -> Math.sqrt(n / Math.max(1, ofColumn[j])));

    for (int i = 0, e = 0; i < n; i++) {
      double weight = Math.sqrt(typical / Math.max(1, ofRow[i]));
      for (int j = 0; j < p; j++, e++) {
        double score = Math.max(-CLIP, Math.min(CLIP, (values[e] - centre[j]) * unit[j]));
        values[e] = Double.isNaN(raw.values()[e]) ? 0 : score * weight * ofColumn[j];
      }
    }
    int varying = (int) Arrays.stream(variance).filter(v -> v > 0).count();
    Matrix loadings =
        Factors.of(Vectors.narrow(scaled), varying, MOST_FACTORS, context.kernels(), new Seed(0))
            .loadings()
            .transposed();
    double[] explained = new double[p];
    for (int e = 0; e < loadings.values().length; e++) {
      double loading = loadings.values()[e] * ofColumn[e % p];
      explained[e % p] += loading * loading;
      loadings.values()[e] = loading * Math.sqrt(variance[e % p]);
    }
    double[] noise = new double[p];
    for (int j : Vectors.largest(explained, Math.min(p, MOST_READ))) {
      noise[j] =
          explained[j] > 0
              ? variance[j] * Math.max(Imputation.Factors.LEAST_NOISE, 1 - explained[j])
              : 0;
    }
    return new Imputation.Factors(Vectors.range(p), centre, noise, loadings);
  }

  /**
   * Returns the factors of data that had no missing values: how their clusters' means differ in
   * some features.
   */
  public static Imputation.Factors ofClusters(int[] features, PartSums clusters) {
    Matrix means = clusters.means();
    ColumnMoments moments = clusters.moments();
    double[] centre = Vectors.pick(moments.mean(), features);
    double[] noise = Vectors.pick(moments.variance(), features);
    Matrix loadings = Matrix.zeros(means.rows(), features.length);
    for (int f = 0; f < features.length; f++) {
      double between = 0;
      for (int c = 0; c < means.rows(); c++) {
        loadings.set(
            c,
            f,
            (means.get(c, features[f]) - centre[f])
                * Math.sqrt((double) clusters.counts()[c] / clusters.samples()));
        between += loadings.get(c, f) * loadings.get(c, f);
      }
      noise[f] = Math.max(Imputation.Factors.LEAST_NOISE * noise[f], noise[f] - between);
    }
    return new Imputation.Factors(features, centre, noise, loadings);
  }

  /** Returns the part of a model that fills {@code inputs}, with the features that it reads. */
  static Imputation.Factors serving(int[] inputs, Imputation.Factors all) {
    double[] noise = all.noise();
    int[] kept =
        IntStream.concat(
                Arrays.stream(inputs), IntStream.range(0, noise.length).filter(j -> noise[j] > 0))
            .distinct()
            .sorted()
            .toArray();
    return new Imputation.Factors(
        kept,
        Vectors.pick(all.centre(), kept),
        Vectors.pick(noise, kept),
        all.loadings().gatherColumns(kept, Workers.serial()));
  }
}
