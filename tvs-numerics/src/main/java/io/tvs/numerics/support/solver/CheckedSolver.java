package io.tvs.numerics.support.solver;

import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.PluginException;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.Points;
import java.util.stream.Stream;

/** A solver's session whose answers are checked, and whose failures carry the solver's name. */
public final class CheckedSolver implements SdpSolver.Session {
  /** A bound may fall this far below an objective, as a share of the total, by rounding alone. */
  private static final double ROUNDING = 1e-6;

  private final SdpSolver solver;
  private final SdpSolver.Session session;

  public CheckedSolver(SdpSolver solver, Context context) {
    this.solver = solver;
    session = PluginException.call(solver, () -> solver.open(context));
  }

  @Override
  public SdpSolution solve(SdpProblem problem) {
    return PluginException.call(solver, () -> checked(problem, session.solve(problem)));
  }

  private SdpSolution checked(SdpProblem problem, SdpSolution solution) {
    Partition partition = solution.partition();
    int n = problem.factor().rows();
    require(partition.samples() == n, "labelled " + partition.samples() + " of " + n + " samples");
    require(
        partition.clusters() == problem.clusters(),
        "made " + partition.clusters() + " clusters, not " + problem.clusters());
    require(
        Double.isFinite(solution.objective()) && Double.isFinite(solution.partitionObjective()),
        "gave an objective that is not finite");
    double reached =
        Stream.concat(Stream.of(partition), problem.hint().stream())
            .distinct()
            .mapToDouble(known -> Points.betweenSquares(problem.factor(), known))
            .max()
            .orElseThrow();
    require(
        solution.upperBound() >= reached
            || solution.upperBound() >= reached - ROUNDING * Points.totalSquares(problem.factor()),
        "claimed an upper bound of "
            + (float) solution.upperBound()
            + ", but a partition reaches "
            + (float) reached);
    return solution;
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new PluginException(solver, otherwise);
    }
  }
}
