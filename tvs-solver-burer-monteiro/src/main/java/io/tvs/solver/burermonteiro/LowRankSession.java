package io.tvs.solver.burermonteiro;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.LowRankBound;
import io.tvs.numerics.Points;
import io.tvs.numerics.Rounding;
import io.tvs.numerics.support.linear.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Scales each problem, descends from the last solution if that still suits it, rounds and bounds.
 */
final class LowRankSession implements SdpSolver.Session {
  /** The last solution is kept if it has this share of the objective of a fresh k-means start. */
  private static final double WARM_SHARE = 0.99;

  /** Fresh starts of k-means for a problem with no hint. One with a hint takes one. */
  private static final int STARTS = 3;

  private final Context context;
  private final int maxIterations;
  private final int rankPerCluster;
  private @Nullable Lagrangian last;

  LowRankSession(Context context, int maxIterations, int rankPerCluster) {
    this.context = context;
    this.maxIterations = maxIterations;
    this.rankPerCluster = rankPerCluster;
  }

  @Override
  public SdpSolution solve(SdpProblem problem) {
    int k = problem.clusters();
    Matrix factor = Points.centred(problem.factor());
    double unit = Vectors.largestMagnitude(factor.values());
    if (unit == 0) {
      return new SdpSolution(KMeans.fit(factor, k, 1, problem.seed()), 0, 0, 0, true, 0);
    }
    Vectors.scale(factor.values(), 1 / unit);
    Partition start =
        Rounding.round(problem, factor, List.of(factor), problem.hint().isPresent() ? 1 : STARTS);
    // With the start's objective as the unit, no step depends on the data's scale or on n.
    double between = Points.betweenSquares(factor, start);
    Vectors.scale(factor.values(), 1 / Math.sqrt(between));
    double scale = between * unit * unit;
    Lagrangian state = last;
    if (state == null || !state.fits(factor.rows(), k) || state.load(factor) < WARM_SHARE) {
      state =
          new Lagrangian(factor, start, rankPerCluster * k, context, problem.seed().split("start"));
      last = state;
    }
    Lagrangian.Progress progress = state.solve(problem.tolerance(), maxIterations);
    Partition partition =
        KMeans.best(
            factor,
            List.of(
                start,
                KMeans.improve(
                    factor,
                    KMeans.fit(state.embedding(), k, 1, problem.seed().split("rounding")))));
    return new SdpSolution(
        partition,
        scale * state.objective(),
        problem.certify()
            ? scale * LowRankBound.of(factor, partition, context.kernels())
            : Double.POSITIVE_INFINITY,
        scale * Points.betweenSquares(factor, partition),
        progress.converged(),
        progress.steps());
  }
}
