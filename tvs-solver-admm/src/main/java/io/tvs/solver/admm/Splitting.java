package io.tvs.solver.admm;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The ADMM iteration. It splits the SDP between Z in {Z ⪰ 0, Z·u = u, tr Z = K} and W ≥ 0, with the
 * constraint Z = W. W and the scaled multiplier U never overlap, so one matrix V holds both: W =
 * max(V, 0) and U = min(V, 0).
 */
final class Splitting {
  /** Over-relaxation in the range that Boyd et al. (2011) recommend. */
  private static final double RELAXATION = 1.6;

  /**
   * Residual balancing: when one residual is this many times the other, the penalty doubles or
   * halves.
   */
  private static final double IMBALANCE = 10;

  /** Residuals need a few iterations to show the effect of a change of penalty. */
  private static final int BALANCE_EVERY = 5;

  /**
   * Projections are kept this much more exact than the residual, so their error does not stall it.
   */
  private static final double PROJECTION_SHARE = 0.3;

  private final int n;
  private final int clusters;
  private final LinearAlgebra.Kernels kernels;
  private final SpectralProjection projection;
  private final Matrix affinity;
  private final Matrix v;
  private final Matrix z;
  private final Matrix work;
  private Axis axis;
  private double penalty;
  private double residual = 1;

  Splitting(Axis axis, int clusters, boolean partial, LinearAlgebra.Kernels kernels, Seed seed) {
    this.axis = axis;
    n = axis.unit().length;
    this.clusters = clusters;
    this.kernels = kernels;
    projection = new SpectralProjection(n, clusters, partial, kernels, seed);
    affinity = Matrix.zeros(n, n);
    v = Matrix.zeros(n, n);
    z = Matrix.zeros(n, n);
    work = Matrix.zeros(n, n);
    Arrays.setAll(v.values(), e -> axis.unit()[e / n] * axis.unit()[e % n]);
    // The affinity has a norm of 1, and a centred solution one of about √(K − 1).
    penalty = 1 / Math.sqrt(clusters - 1.0);
  }

  boolean fits(int samples, int k) {
    return n == samples && clusters == k;
  }

  /**
   * Sets the affinity to the factor's Gram matrix over its Frobenius norm, and returns that norm.
   */
  double load(Matrix factor, Axis kept) {
    axis = kept;
    kernels.multiplyTransposed(factor, factor, affinity);
    double norm = Math.sqrt(Vectors.dot(affinity.values(), affinity.values()));
    Vectors.scale(affinity.values(), 1 / norm);
    projection.expectJump();
    return norm;
  }

  /** Runs one iteration, and returns whether every residual is within the tolerance. */
  boolean iterate(int iteration, double tolerance) {
    target(affinity.values(), v.values(), 1 / penalty, work.values());
    double inexact =
        projection.project(work, axis, PROJECTION_SHARE * Math.max(tolerance, residual), z);
    double[] vs = v.values();
    double[] zs = z.values();
    double gap = 0;
    double change = 0;
    for (int e = 0; e < vs.length; e++) {
      // (x + |x|) / 2 is max(x, 0) without a branch that would be mispredicted half the time.
      double before = 0.5 * (vs[e] + Math.abs(vs[e]));
      double next = vs[e] + RELAXATION * (zs[e] - before);
      double after = 0.5 * (next + Math.abs(next));
      vs[e] = next;
      gap += (zs[e] - after) * (zs[e] - after);
      change += (after - before) * (after - before);
    }
    double primal = Math.sqrt(gap / clusters);
    double dual = penalty * Math.sqrt(change);
    residual = Math.max(primal, dual);
    if (iteration % BALANCE_EVERY == 0
        && residual > IMBALANCE * Math.min(primal, dual)
        && residual > tolerance) {
      rescalePenalty(primal > dual ? 2 : 0.5);
    }
    return residual <= tolerance && inexact <= tolerance;
  }

  double objective() {
    return Vectors.dot(affinity.values(), z.values());
  }

  List<Matrix> embeddings() {
    return projection.embeddings();
  }

  /**
   * Returns a bound on the optimum. For any symmetric N ≥ 0 and B = A + N, a feasible Z has ⟨A, Z⟩
   * ≤ ⟨B, Z⟩. Z is nonnegative and keeps the positive vector u, so its eigenvalues lie in [0, 1],
   * and by Ky Fan's theorem ⟨B, Z⟩ is at most uᵀBu plus the K − 1 largest eigenvalues of B on the
   * complement of u. The multiplier N = −ρU makes this tight at the solution.
   */
  double upperBound() {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = affinity.get(i, j) - penalty * Math.min(0, v.get(i, j));
        work.set(i, j, entry);
        work.set(j, i, entry);
      }
    }
    double bound = axis.deflate(work);
    double[] values = kernels.eigenvalues(work);
    for (int c = 0; c < clusters - 1; c++) {
      bound += values[c];
    }
    // Room for the rounding error of the eigenvalues.
    return bound + Math.ulp(1.0) * n * clusters * Vectors.largestMagnitude(values);
  }

  private void rescalePenalty(double factor) {
    penalty *= factor;
    double[] vs = v.values();
    for (int e = 0; e < vs.length; e++) {
      vs[e] = vs[e] < 0 ? vs[e] / factor : vs[e];
    }
  }

  /** Sets {@code into} to W − U + A/ρ. */
  private static void target(double[] affinity, double[] v, double weight, double[] into) {
    for (int e = 0; e < v.length; e++) {
      into[e] = Math.abs(v[e]) + weight * affinity[e];
    }
  }
}
