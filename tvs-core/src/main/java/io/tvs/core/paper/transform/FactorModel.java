package io.tvs.core.paper.transform;

import io.tvs.api.ColumnMoments;
import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.components.Factors;
import io.tvs.numerics.support.linear.SubspaceIteration;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;

/**
 * The covariance Σ = ΛΛᵀ + D, from the principal components within clusters. By Woodbury's identity
 * Ω = D⁻¹(I − ΛG), where G = (I + ΛᵀD⁻¹Λ)⁻¹ΛᵀD⁻¹ maps a sample to its factors; so memory is O(pr).
 *
 * @param loadings Λ, p × r
 * @param scoring G, r × p
 * @param uniqueness the diagonal of D
 */
record FactorModel(Matrix loadings, Matrix scoring, double[] uniqueness) {

  /** No feature is taken to be known from the others to better than this share of its variance. */
  private static final double LEAST_UNIQUENESS = 0.01;

  /** Factors estimated from fewer samples each would take the clusters out with the noise. */
  private static final int SAMPLES_PER_FACTOR = 4;

  static FactorModel fit(TransformRequest request, Partition labels, int mostFactors) {
    Context context = request.context();
    LinearAlgebra.Kernels kernels = context.kernels();
    ColumnMoments moments = request.moments();
    Sketch sketch =
        Sketch.of(request.data(), moments, Sketch.ROWS, request.seed(), context.workers());
    Partition partition = Balanced.among(labels, sketch.rows());
    int n = partition.samples();
    int[] varying = moments.varying();
    double[] spread = Arrays.stream(varying).mapToDouble(moments::standardDeviation).toArray();
    double[] squares = new double[varying.length];
    FloatMatrix table = residuals(sketch, partition, varying, spread, squares, context.workers());
    int most = Math.min(mostFactors, Math.min(n / SAMPLES_PER_FACTOR, varying.length / 2));
    Factors factors = Factors.of(table, varying.length, most, kernels, request.seed());
    int rank = factors.rank();
    Matrix loadings = Matrix.zeros(moments.mean().length, factors.loadings().columns());
    Matrix scaled = Matrix.zeros(loadings.columns(), loadings.rows());
    double[] uniqueness = new double[loadings.rows()];
    Arrays.fill(uniqueness, 1);
    for (int f = 0; f < varying.length; f++) {
      int j = varying[f];
      double rest = squares[f] - factors.explained()[f];
      uniqueness[j] =
          spread[f]
              * spread[f]
              * Math.max(LEAST_UNIQUENESS, rest / Math.max(1, n - rank - partition.clusters()));
      for (int r = 0; r < rank; r++) {
        loadings.set(j, r, spread[f] * factors.loadings().get(f, r));
        scaled.set(r, j, loadings.get(j, r) / uniqueness[j]);
      }
    }
    return new FactorModel(
        loadings,
        kernels.product(inverse(kernels.product(scaled, loadings), kernels), scaled),
        uniqueness);
  }

  /**
   * Returns the standardised differences from the centres, and adds each column's sum of squares.
   */
  private static FloatMatrix residuals(
      Sketch sketch,
      Partition partition,
      int[] varying,
      double[] spread,
      double[] squares,
      Workers workers) {
    Matrix sums =
        sketch.data().clusterSums(partition, workers).gatherColumns(varying, Workers.serial());
    RowMatrix rows = RowMatrix.of(sketch.data());
    FloatMatrix table = FloatMatrix.zeros(rows.rows(), varying.length);
    double[] row = new double[varying.length];
    double[] scratch = new double[rows.columns()];
    for (int i = 0; i < rows.rows(); i++) {
      int c = partition.label(i);
      rows.readCells(i, varying, row, 0, scratch);
      for (int f = 0; f < row.length; f++) {
        row[f] = (row[f] - sums.get(c, f) / partition.size(c)) / spread[f];
        squares[f] += row[f] * row[f];
      }
      Vectors.narrow(row, table.values(), i * row.length);
    }
    return table;
  }

  /** Returns (I + A)⁻¹ for a positive semidefinite A. */
  private static Matrix inverse(Matrix a, LinearAlgebra.Kernels kernels) {
    Eigenpairs pairs = SubspaceIteration.symmetricPairs(a, kernels);
    Matrix shrunk = pairs.vectors().copy();
    Arrays.setAll(
        shrunk.values(), e -> shrunk.values()[e] / (1 + pairs.values()[e / shrunk.columns()]));
    return kernels.product(pairs.vectors().transposed(), shrunk);
  }
}
