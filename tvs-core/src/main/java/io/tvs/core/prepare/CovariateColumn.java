package io.tvs.core.prepare;

import io.tvs.api.Batches;
import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Centroids;
import io.tvs.numerics.support.rows.CellView;
import java.util.function.IntToDoubleFunction;

/**
 * A number for each sample. Its effects are one row of slopes, measured within the clusters.
 *
 * @param low its lower quartile among all the samples
 * @param high its upper quartile
 */
record CovariateColumn(String column, double[] values, double low, double high)
    implements Nuisance {
  /** Slopes of logarithms are sought up to this much for a standard deviation of the covariate. */
  private static final double STEEPEST = 3;

  /** Steps of that search on each side of zero; a slope between two is interpolated. */
  private static final int STEPS = 30;

  /** Keeps a slope near 0 until a feature has shown about this much, as for a batch's factor. */
  private static final double PRIOR = 3;

  static CovariateColumn of(String column, double[] values, int[] kept) {
    double[] sorted = Vectors.sorted(Vectors.pick(values, kept));
    int n = sorted.length;
    if (sorted[0] == sorted[n - 1]) {
      throw new InputException(
          "--covariate: the column '" + column + "' is constant, so it has no effect to discount");
    }
    return new CovariateColumn(column, values, sorted[n / 4], sorted[n - 1 - n / 4]);
  }

  @Override
  public CovariateColumn of(int[] rows) {
    return new CovariateColumn(column, Vectors.pick(values, rows), low, high);
  }

  /** A shift needs no direction, so it brings every feature to its value midway. */
  Batches.Covariate withSlopes(Matrix effects, Batches.Correction correction) {
    return correction == Batches.Correction.SHIFT
        ? new Batches.Covariate(column, (low + high) / 2, (low + high) / 2, effects.row(0))
        : new Batches.Covariate(column, low, high, effects.row(0));
  }

  @Override
  public CellView.Cell discount(Matrix effects, Batches.Correction correction) {
    Batches.Covariate fitted = withSlopes(effects, correction);
    return (i, j, x) ->
        x == 0 && correction == Batches.Correction.SCALE
            ? 0
            : correction.apply(x, fitted.adjustment(correction, j, values[i]));
  }

  @Override
  public Matrix fit(
      DataMatrix data,
      Partition clusters,
      Doubt doubt,
      Batches.Correction correction,
      Workers workers) {
    double[] within = Centroids.residuals(Matrix.wrap(values.length, 1, values), clusters).values();
    double squares = Vectors.dot(within, within);
    double[] centred = values.clone();
    Vectors.centre(centred);
    // If the clusters hold all that it varies, there is nothing within them to measure it by.
    if (squares <= 1e-9 * Vectors.dot(centred, centred)) {
      return clusters.clusters() == 1
          ? Matrix.zeros(1, data.columns())
          : fit(data, Partition.of(new int[values.length]), doubt, correction, workers);
    }
    if (correction == Batches.Correction.SHIFT) {
      Vectors.scale(within, 1 / squares);
      return data.weightedSums(Matrix.wrap(within.length, 1, within), workers);
    }
    double spread = Math.sqrt(squares / values.length);
    Vectors.scale(within, 1 / spread);
    Matrix slopes = logSlopes(data, clusters, within, workers);
    Vectors.scale(slopes.values(), 1 / spread);
    return slopes;
  }

  /**
   * Poisson regression with a level for each cluster. The slope b solves Σᵢ yᵢzᵢ = Σₖ Yₖ mₖ(b) +
   * prior·b, for the cluster's total Yₖ and its mean mₖ(b) of z under the weights exp(bz).
   */
  private static Matrix logSlopes(
      DataMatrix data, Partition clusters, double[] z, Workers workers) {
    double[][] tilted = new double[2 * STEPS + 1][clusters.clusters()];
    for (int c = 0; c < clusters.clusters(); c++) {
      double[] own = Vectors.pick(z, clusters.members(c));
      for (int s = 0; s < tilted.length; s++) {
        double[] weights = own.clone();
        Vectors.scale(weights, slope(s));
        Vectors.softmax(weights);
        tilted[s][c] = Vectors.dot(weights, own);
      }
    }
    Matrix totals = data.clusterSums(clusters, workers).transposed();
    Matrix slopes = data.weightedSums(Matrix.wrap(z.length, 1, z), workers);
    for (int j = 0; j < data.columns(); j++) {
      double[] total = totals.row(j);
      double observed = slopes.get(0, j);
      IntToDoubleFunction excess = s -> Vectors.dot(total, tilted[s]) + PRIOR * slope(s) - observed;
      int below = 0;
      for (int above = 2 * STEPS; above - below > 1; ) {
        int middle = (below + above) / 2;
        if (excess.applyAsDouble(middle) > 0) {
          above = middle;
        } else {
          below = middle;
        }
      }
      double from = excess.applyAsDouble(below);
      double part = from / (from - excess.applyAsDouble(below + 1));
      slopes.set(0, j, slope(below + Math.max(0, Math.min(1, part))));
    }
    return slopes;
  }

  private static double slope(double step) {
    return STEEPEST * (step - STEPS) / STEPS;
  }
}
