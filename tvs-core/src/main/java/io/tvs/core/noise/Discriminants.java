package io.tvs.core.noise;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.Representation;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.linear.GramSchmidt;
import io.tvs.numerics.support.linear.Triangles;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fisher's discriminants: the K − 1 directions of the centres, in units of the covariance within
 * clusters. This is the paper's weighting of the selected features by Σ_SS.
 *
 * @param inputs the map to the shortlisted features
 * @param values its image of the samples
 * @param loadings the shortlist's few directions, within which the covariance is estimated
 * @param priorRows that covariance is shrunk towards a sphere, which counts as this many rows for
 *     each direction
 */
public record Discriminants(
    Shortlist shortlist,
    Projection inputs,
    Matrix values,
    Matrix loadings,
    double priorRows,
    LinearAlgebra.Kernels kernels) {

  /**
   * This share of the total scatter is added to that within clusters, so that no weight is
   * infinite.
   */
  private static final double RIDGE = 0.01;

  /** A direction with less than this share of the largest variance is rounding error. */
  private static final double LEAST_VARIANCE = 1e-9;

  /** Returns {@code space}, followed by the discriminants of its image of the data. */
  static Projection after(Projection space, DataMatrix data, Partition partition, Context context) {
    Matrix map = map(space.apply(data, context.workers()), partition, context.kernels());
    return space.withWeights(
        space.weights().map(weights -> context.kernels().product(weights, map)).orElse(map));
  }

  /** Returns the representation that tests these values, and clusters on the discriminants. */
  Representation of(Partition partition, DataMatrix tested, ColumnMoments testedMoments) {
    return new Representation() {
      @Override
      public DataMatrix values() {
        return tested;
      }

      @Override
      public ColumnMoments moments() {
        return testedMoments;
      }

      @Override
      public Projection projection(int[] selected) {
        int[] places = shortlist.places(selected);
        Matrix weights =
            kernels.product(
                loadings.gatherRows(places, Workers.serial()),
                map(scores(places), partition, priorRows, kernels));
        return new Projection(
            selected,
            Vectors.pick(inputs.origin(), places),
            Vectors.pick(inputs.scale(), places),
            Vectors.pick(inputs.limit(), places),
            Optional.of(weights));
      }

      @Override
      public Matrix factor(int[] selected) {
        Matrix scores = scores(shortlist.places(selected));
        return kernels.product(scores, map(scores, partition, priorRows, kernels));
      }
    };
  }

  /** Returns the samples along the few directions, with the features left out taken as average. */
  private Matrix scores(int[] places) {
    Matrix kept = Matrix.zeros(loadings.rows(), loadings.columns());
    for (int place : places) {
      System.arraycopy(
          loadings.values(),
          place * kept.columns(),
          kept.values(),
          place * kept.columns(),
          kept.columns());
    }
    return kernels.product(values, kept);
  }

  /** Returns the d × (K − 1) map from points to their discriminants; fewer if d is smaller. */
  public static Matrix map(Matrix points, Partition partition, LinearAlgebra.Kernels kernels) {
    return map(points, partition, 0, kernels);
  }

  static Matrix map(
      Matrix points, Partition partition, double priorRows, LinearAlgebra.Kernels kernels) {
    int n = points.rows();
    int d = points.columns();
    Matrix centred = Points.centred(points);
    Matrix columns = centred.transposed();
    Matrix total = kernels.innerProducts(columns, columns);
    double largest = Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(total.values()));
    double[][] centres = Points.centres(centred, partition);
    Matrix within = Matrix.zeros(d, d);
    for (int a = 0; a < d; a++) {
      for (int b = 0; b < d; b++) {
        double between = 0;
        for (int c = 0; c < centres.length; c++) {
          between += partition.size(c) * centres[c][a] * centres[c][b];
        }
        within.set(
            a,
            b,
            ((1 + RIDGE) * total.get(a, b) - between + (a == b ? LEAST_VARIANCE * largest : 0))
                / n);
      }
    }
    // The mean would be set by one long axis, as spectra have.
    double sphere =
        Vectors.median(IntStream.range(0, d).mapToDouble(a -> within.get(a, a)).toArray());
    double shrinkage = priorRows * d / (priorRows * d + n);
    Vectors.scale(within.values(), 1 - shrinkage);
    IntStream.range(0, d).forEach(a -> within.add(a, a, shrinkage * sphere));
    Matrix root = Innovated.cholesky(within);
    // The centres' weighted sum is zero, so K − 1 of them span the rest.
    double[][] axes = Arrays.copyOfRange(centres, 1, Math.max(2, centres.length));
    Arrays.stream(axes).forEach(axis -> Triangles.solveLower(root, axis));
    GramSchmidt.orthonormalise(axes);
    double[][] spanning =
        Arrays.stream(axes)
            .filter(axis -> Vectors.dot(axis, axis) > 0)
            .limit(d)
            .toArray(double[][]::new);
    Arrays.stream(spanning).forEach(axis -> Triangles.solveUpper(root, axis));
    return spanning.length == 0 ? Matrix.zeros(d, 1) : Matrix.of(spanning).transposed();
  }
}
