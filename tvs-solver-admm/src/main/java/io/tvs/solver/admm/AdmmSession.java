package io.tvs.solver.admm;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.Rounding;
import io.tvs.numerics.support.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** Scales each problem, iterates from where the last one ended, rounds and certifies. */
final class AdmmSession implements SdpSolver.Session {
  private final Context context;
  private final int maxIterations;
  private final boolean partial;
  private @Nullable Splitting splitting;

  AdmmSession(Context context, int maxIterations, boolean partial) {
    this.context = context;
    this.maxIterations = maxIterations;
    this.partial = partial;
  }

  @Override
  public SdpSolution solve(SdpProblem problem) {
    int n = problem.factor().rows();
    Matrix factor = Points.centred(problem.factor());
    double unit = Vectors.largestMagnitude(factor.values());
    if (unit == 0) {
      return new SdpSolution(
          KMeans.fit(factor, problem.clusters(), 1, problem.seed()), 0, 0, 0, true, 0);
    }
    Vectors.scale(factor.values(), 1 / unit);

    Splitting state = splitting;
    if (state == null || !state.fits(n, problem.clusters())) {
      state = new Splitting(n, problem.clusters(), partial, context.kernels(), problem.seed());
      splitting = state;
    }
    double scale = state.load(factor) * unit * unit;
    int iterations = 0;
    boolean converged = false;
    while (!converged && iterations < maxIterations) {
      context.workers().checkCancelled();
      converged = state.iterate(++iterations, problem.tolerance());
    }

    Partition partition = Rounding.round(problem, factor, state.embeddings());
    return new SdpSolution(
        partition,
        scale * state.objective(),
        problem.certify() ? scale * state.upperBound() : Double.POSITIVE_INFINITY,
        unit * unit * Points.betweenSquares(factor, partition),
        converged,
        iterations);
  }
}
