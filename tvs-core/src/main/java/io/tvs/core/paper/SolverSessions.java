package io.tvs.core.paper;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.plugin.Boundary;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The SDP solves of one loop: one warm session for each solver, and no solve repeated. */
public final class SolverSessions {
  /** The bound is then within about a tenth of a percent of the optimum. */
  public static final double FINAL_TOLERANCE = 1e-3;

  /** Inside the loop only the rounded partition matters, and it settles long before the iterate. */
  public static final double ROUND_TOLERANCE = 0.1;

  private final Context context;
  private final int clusters;
  private final Map<String, SdpSolver.Session> sessions = new HashMap<>();
  private final Settling settling;
  private @Nullable Step last;

  /** The share of the labels that the last round's solve changed. */
  private double moved;

  public SolverSessions(Context context, int clusters, Settling settling) {
    this.settling = settling;
    this.context = context;
    this.clusters = clusters;
  }

  /** Clusters on {@code selected} at a loose tolerance. */
  public Step round(Representation data, int[] selected, Partition previous, Seed seed) {
    Step known = last;
    if (known != null
        && ((known.data().equals(data) && Arrays.equals(known.selected(), selected))
            || settling.holds(moved, known.selected(), selected))) {
      return new Step(data, selected, known.solution(), known.explained(), 0);
    }
    Matrix factor = data.factor(selected);
    SdpSolution solution =
        solve(
            new SdpProblem(factor, clusters, ROUND_TOLERANCE, false, Optional.of(previous), seed));
    moved = 1 - Scores.accuracy(previous, solution.partition());
    double total = Points.totalSquares(factor);
    Step step =
        new Step(
            data,
            selected,
            solution,
            total > 0 ? solution.partitionObjective() / total : 0,
            solution.iterations());
    last = step;
    return step;
  }

  /** Clusters the points with a bound. */
  public SdpSolution conclude(Matrix factor, Partition previous, double tolerance, Seed seed) {
    return solve(new SdpProblem(factor, clusters, tolerance, true, Optional.of(previous), seed));
  }

  private SdpSolution solve(SdpProblem problem) {
    SdpSolver solver = context.solver(problem.size());
    return sessions
        .computeIfAbsent(solver.id(), id -> Boundary.open(solver, context))
        .solve(problem);
  }

  /** A round's solve, with the iterations that it cost in this round. */
  public record Step(
      Representation data,
      int[] selected,
      SdpSolution solution,
      double explained,
      int iterations) {}
}
