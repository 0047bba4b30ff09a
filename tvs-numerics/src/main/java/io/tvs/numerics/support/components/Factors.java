package io.tvs.numerics.support.components;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * A factor model of a standardised table: the principal components that stand above noise (Tipping
 * and Bishop 1999).
 *
 * @param loadings p × r: each factor's covariance with the columns, less what noise adds to a
 *     component. With no factor there is one of zeros, which keeps the shapes valid
 * @param rank how many factors there are
 * @param explained each column's sum of squares in those components
 */
public record Factors(Matrix loadings, int rank, double[] explained) {
  /** A factor stands this far above the largest component that independent noise would give. */
  private static final double ABOVE_NOISE = 1.15;

  /**
   * Centres the table in place, and fits at most {@code most} factors.
   *
   * @param varying how many of its columns are not constant
   */
  public static Factors of(
      FloatMatrix table, int varying, int most, LinearAlgebra.Kernels kernels, Seed seed) {
    Components found = Components.of(table, most + 1, kernels, seed);
    Components components = new Components(found.scores(), found.squares(), found.total(), varying);
    int rank = 0;
    while (rank < Math.min(most, varying - 1) && components.overNoise(rank) > ABOVE_NOISE) {
      rank++;
    }
    int n = table.rows();
    double[] squares = Arrays.copyOf(components.squares(), rank);
    double noise =
        (components.total() - Vectors.sum(squares)) / (varying - rank) * (1 + (double) varying / n);
    Matrix axes = components.loadings(table, kernels);
    Matrix loadings = Matrix.zeros(table.columns(), Math.max(1, rank));
    double[] explained = new double[table.columns()];
    for (int j = 0; j < explained.length; j++) {
      for (int r = 0; r < rank; r++) {
        loadings.set(j, r, axes.get(j, r) * Math.sqrt(Math.max(0, squares[r] - noise) / n));
        explained[j] += axes.get(j, r) * axes.get(j, r) * squares[r];
      }
    }
    return new Factors(loadings, rank, explained);
  }
}
