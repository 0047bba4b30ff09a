package io.tvs.solver.admm;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Projects onto {Z ⪰ 0, Z·u = u, tr Z = K}: on the complement of the {@link Axis} u, the
 * eigenvalues go to the simplex of sum K − 1. Few stay positive, so only the leading eigenpairs are
 * tracked.
 */
final class SpectralProjection {
  /**
   * Tracked pairs beyond the rank, at least and as a share of it. They show that nothing else
   * belongs in the projection.
   */
  private static final int GUARD = 3;

  private static final int RANK_PER_GUARD = 6;

  /** Once the tracked pairs pass n over this, a full decomposition is as quick. */
  private static final int FULL_RATIO = 2;

  /** ADMM goes on improving the vectors, so one projection need not finish the job. */
  private static final int MAX_STEPS = 2;

  /** Steps after a jump, before which a small residual may only mean a stale invariant subspace. */
  private static final int JUMP_STEPS = 2;

  private final int n;
  private final int clusters;
  private final boolean partial;
  private final LinearAlgebra.Kernels kernels;
  private final FilteredSubspace tracker;
  private Matrix vectors;
  private double[] weights = new double[0];
  private boolean tracking;
  private int leastSteps = 1;

  SpectralProjection(
      int n, int clusters, boolean partial, LinearAlgebra.Kernels kernels, Seed seed) {
    this.n = n;
    this.clusters = clusters;
    this.partial = partial;
    this.kernels = kernels;
    tracker = new FilteredSubspace(n, kernels, seed.split("eigenvectors"));
    vectors = Matrix.zeros(0, n);
  }

  /**
   * Prepares for a new affinity, whose leading directions the tracked vectors may miss altogether.
   */
  void expectJump() {
    vectors =
        vectors.gatherRows(
            Vectors.range(Math.min(vectors.rows(), weights.length + 1)), Workers.serial());
    tracking = false;
    leastSteps = JUMP_STEPS;
  }

  /**
   * Sets {@code into} to the projection, and returns its estimated error. May overwrite the target.
   */
  double project(Matrix target, Axis axis, double accuracy, Matrix into) {
    double error = partial ? track(target, axis, accuracy) : Double.NaN;
    if (Double.isNaN(error)) {
      axis.deflate(target);
      Eigenpairs all = kernels.eigenpairs(target);
      weights = simplex(Arrays.copyOf(all.values(), n - 1), clusters - 1);
      vectors = all.vectors();
      tracking = false;
      error = 0;
    }
    Matrix root = Matrix.zeros(weights.length + 1, n);
    for (int r = 0; r < weights.length; r++) {
      double length = Math.sqrt(weights[r]);
      for (int i = 0; i < n; i++) {
        root.set(r, i, length * vectors.get(r, i));
      }
    }
    System.arraycopy(axis.unit(), 0, root.values(), weights.length * n, n);
    kernels.multiply(root.transposed(), root, into);
    return error;
  }

  /**
   * Returns the samples' coordinates on the K − 1 leading eigenvectors of Z, and on all of them.
   */
  List<Matrix> embeddings() {
    return weights.length < clusters
        ? List.of(embedding(weights.length))
        : List.of(embedding(clusters - 1), embedding(weights.length));
  }

  /** Returns the positive part of the projection of sorted values onto {x ≥ 0, Σx = total}. */
  static double[] simplex(double[] descending, double total) {
    int rank = 0;
    double sum = 0;
    while (rank < descending.length
        && descending[rank] * (rank + 1) > sum + descending[rank] - total) {
      sum += descending[rank++];
    }
    double[] kept = Arrays.copyOf(descending, rank);
    for (int r = 0; r < rank; r++) {
      kept[r] -= (sum - total) / rank;
    }
    return kept;
  }

  /** Returns the residual of the pairs that count, or NaN if they are too many to track. */
  private double track(Matrix target, Axis axis, double accuracy) {
    int rank = Math.max(weights.length, clusters - 1);
    for (int size = rank + Math.max(GUARD, rank / RANK_PER_GUARD);
        size * FULL_RATIO <= n;
        size += Math.max(GUARD, size / 2)) {
      if (!tracking) {
        tracker.extract(target, axis, size, vectors);
        tracking = true;
      }
      double error;
      int steps = 0;
      do {
        tracker.step(target, axis, size);
        weights = simplex(tracker.pairs().values(), clusters - 1);
        error = tracker.residual(weights.length);
      } while (++steps < leastSteps
          || (error > accuracy && steps < MAX_STEPS && weights.length < size));
      vectors = tracker.pairs().vectors();
      if (weights.length < size) {
        leastSteps = 1;
        return error;
      }
    }
    return Double.NaN;
  }

  private Matrix embedding(int rank) {
    Matrix coordinates = Matrix.zeros(n, rank);
    for (int r = 0; r < rank; r++) {
      for (int i = 0; i < n; i++) {
        coordinates.set(i, r, weights[r] * vectors.get(r, i));
      }
    }
    return coordinates;
  }
}
