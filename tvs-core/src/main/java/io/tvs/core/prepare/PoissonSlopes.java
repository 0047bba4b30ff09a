package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.function.IntToDoubleFunction;

/**
 * Poisson regression of every feature on one covariate at a time, with a level for each cluster.
 */
final class PoissonSlopes {
  /** Slopes are sought up to this much for a standard deviation of the covariate. */
  private static final double STEEPEST = 3;

  /** Steps of that search on each side of zero; a slope between two is interpolated. */
  private static final int STEPS = 30;

  /** Keeps a slope near 0 until a feature has shown about this much, as for a batch's factor. */
  private static final double PRIOR = 3;

  private PoissonSlopes() {}

  /**
   * Returns covariates × features: the {@code known} slopes, plus what is left in data that they
   * were taken out of.
   *
   * @param covariates samples × covariates, uncorrelated, with a variance of at most 1
   */
  static Matrix refit(
      DataMatrix data, Partition clusters, Matrix covariates, Matrix known, Workers workers) {
    Matrix totals = data.clusterSums(clusters, workers).transposed();
    Matrix observed = data.weightedSums(covariates, workers);
    Matrix byCovariate = covariates.transposed();
    Matrix slopes = known.copy();
    workers.forEach(
        slopes.rows(),
        c -> {
          double[] z = byCovariate.row(c);
          double[][] tilted = tiltedMeans(z, clusters);
          // A mixture that barely varies says little of its slope.
          double weight = Vectors.dot(z, z) / z.length;
          for (int j = 0; j < slopes.columns(); j++) {
            slopes.add(
                c,
                j,
                weight
                    * solve(totals.row(j), tilted, observed.get(c, j) - PRIOR * known.get(c, j)));
          }
        });
    return slopes;
  }

  /**
   * Returns mₖ(b) for each slope b that is tried: the mean of z in cluster k, under the weights
   * exp(bz).
   */
  private static double[][] tiltedMeans(double[] z, Partition clusters) {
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
    return tilted;
  }

  /** Returns the b that solves Σᵢ yᵢzᵢ = Σₖ Yₖ mₖ(b) + prior·b, for the clusters' totals Yₖ. */
  private static double solve(double[] totals, double[][] tilted, double observed) {
    IntToDoubleFunction excess = s -> Vectors.dot(totals, tilted[s]) + PRIOR * slope(s) - observed;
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
    return slope(below + Math.max(0, Math.min(1, from / (from - excess.applyAsDouble(below + 1)))));
  }

  private static double slope(double step) {
    return STEEPEST * (step - STEPS) / STEPS;
  }
}
