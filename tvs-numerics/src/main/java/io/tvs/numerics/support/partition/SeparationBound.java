package io.tvs.numerics.support.partition;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A bound on the k-means SDP that is tight for clusters far apart, however many they are. It takes
 * one pass, and each cluster's own scatter.
 *
 * <p>Let rᵢ be a point less its centre, nₐ its cluster's size, and αᵢ = ‖rᵢ‖² + λ/nₐ − vᵢ. Let G be
 * block diagonal, with the entries rᵢ·rⱼ + λ/nₐ. If αᵢ + αⱼ ≤ ‖yᵢ − yⱼ‖² across clusters, then
 * every feasible Z has a sum of squares of at least Σαᵢ − ⟨G, Z⟩. The eigenvalues of Z lie in [0,
 * 1] and sum to K, so that falls short of the partition's by at most Σvᵢ + Σ(σ − λ)₊, over the
 * eigenvalues σ of the clusters' scatters. As 2rᵢ·rⱼ ≤ ‖rᵢ‖² + ‖rⱼ‖², the condition holds with vᵢ =
 * (λ/nₐ + ‖rᵢ‖² + max_b (2Δ·rᵢ − ‖Δ‖²/2))₊, where Δ leads from the point's centre to another one.
 */
public final class SeparationBound {
  /**
   * Values of λ tried, from the largest eigenvalue down, and the ratio of each to the one before.
   */
  private static final int TRIES = 24;

  private static final double RATIO = 0.7;

  private SeparationBound() {}

  /** Returns how far the SDP's optimum may lie above the objective of a partition. */
  public static double excess(Matrix points, Partition partition, LinearAlgebra.Kernels kernels) {
    Matrix residuals = Centroids.residuals(points, partition);
    double[] spectrum =
        IntStream.range(0, partition.clusters())
            .mapToObj(
                c ->
                    spectrum(residuals.gatherRows(partition.members(c), Workers.serial()), kernels))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[] reach = reach(points, partition);
    double least = Double.POSITIVE_INFINITY;
    double lambda = Vectors.largestMagnitude(spectrum);
    for (int t = 0; t < TRIES; t++, lambda *= RATIO) {
      double excess = 0;
      for (double value : spectrum) {
        excess += Math.max(0, value - lambda);
      }
      for (int i = 0; i < reach.length; i++) {
        excess += Math.max(0, reach[i] + lambda / partition.size(partition.label(i)));
      }
      least = Math.min(least, excess);
    }
    return least;
  }

  /** Returns the eigenvalues of the smaller of the two Gram matrices of some points. */
  private static double[] spectrum(Matrix points, LinearAlgebra.Kernels kernels) {
    Matrix fewer = points.columns() <= points.rows() ? points.transposed() : points;
    return kernels.eigenvalues(kernels.innerProducts(fewer, fewer));
  }

  /**
   * Returns ‖r‖² + max (2Δ·r − ‖Δ‖²/2) for each point. It equals 2‖r‖² + max (‖Δ‖²/2 − ‖r − Δ‖²).
   */
  private static double[] reach(Matrix points, Partition partition) {
    Matrix centres = Matrix.of(Centroids.centres(points, partition));
    CentreDistances distances = new CentreDistances(centres);
    double[][] apart =
        IntStream.range(0, centres.rows())
            .mapToObj(c -> distances.from(centres, c).clone())
            .toArray(double[][]::new);
    double[] reach = new double[points.rows()];
    for (int i = 0; i < reach.length; i++) {
      double[] squares = distances.from(points, i);
      int own = partition.label(i);
      double most = Double.NEGATIVE_INFINITY;
      for (int c = 0; c < squares.length; c++) {
        most = c == own ? most : Math.max(most, apart[own][c] / 2 - squares[c]);
      }
      reach[i] = 2 * squares[own] + most;
    }
    return reach;
  }
}
