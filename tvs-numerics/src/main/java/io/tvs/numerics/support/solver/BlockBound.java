package io.tvs.numerics.support.solver;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.PluginException;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Centroids;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A bound on every partition of many rows. Their least sum of squares is at least the sum of those
 * of disjoint blocks, so the blocks' SDP bounds add up (Croella, Piccialli and Sudoso, arXiv
 * 2502.08397). The same holds if blocks have {@link Shares} of a row. It does not bound the SDP of
 * all the rows.
 *
 * @param upperBound on the between-cluster sum of squares of any partition into as many clusters
 * @param solver the id of the solver of the blocks
 */
public record BlockBound(double upperBound, String solver, boolean converged, int iterations) {
  /**
   * A block has at least this many rows, and this many for each cluster. Fewer rows fit their own
   * centres more closely, which loosens the bound; the time for a row grows with the size.
   */
  private static final int LEAST_ROWS = 250;

  private static final int ROWS_EACH = 14;

  /** Beyond this many rows, a block grows only to keep a few rows for each cluster. */
  private static final int MANY_ROWS = 500;

  private static final int LEAST_EACH = 4;

  /** A tighter solve raises a block's bound by far less than the division into blocks loses. */
  private static final double TOLERANCE = 0.01;

  /** Blocks that one session solves in turn, each from where the last one ended. */
  private static final int RUN = 8;

  /** The share of the total sum of squares by which rounding may raise a bound. */
  private static final double ROUNDING = 1e-9;

  /** Returns the bound, from blocks that are dealt by a good partition of the points. */
  public static BlockBound of(Matrix points, Partition partition, Context context, Seed seed) {
    int k = partition.clusters();
    return of(
        points,
        partition,
        Math.max(Math.max(LEAST_ROWS, LEAST_EACH * k), Math.min(MANY_ROWS, ROWS_EACH * k)),
        context,
        seed);
  }

  /** As above, with blocks of at least {@code size} rows, which is no less than K. */
  public static BlockBound of(
      Matrix points, Partition partition, int size, Context context, Seed seed) {
    int k = partition.clusters();

    // Only the bound is wanted, so the solver is the one that suits a small, exact problem.
    SdpSolver solver =
        context.solver(
            new ProblemSize(Math.max(k, Math.min(size, MANY_ROWS)), points.columns(), k));
    boolean weighs = PluginException.call(solver, () -> solver.openWeighted(context)).isPresent();
    Matrix residuals = Centroids.residuals(points, partition);
    Shares shares =
        weighs ? Shares.byResidual(residuals, partition, size) : Shares.whole(points.rows(), size);
    Blocks blocks =
        Blocks.of(
            residuals.gatherRows(shares.rows(), context.workers()),
            shares.weights(),
            Partition.of(Vectors.pick(partition.labels(), shares.rows())),
            shares.blocks());
    AtomicInteger done = new AtomicInteger();
    int runs = (blocks.count() + RUN - 1) / RUN;
    List<SdpSolver.LeastSquares> parts =
        context
            .workers()
            .map(
                runs,
                run -> {
                  SdpSolver.WeightedSession session = session(solver, context);
                  List<SdpSolver.LeastSquares> own = new ArrayList<>();
                  for (int b = first(run, runs, blocks); b < first(run + 1, runs, blocks); b++) {
                    int[] rows = Vectors.pick(shares.rows(), blocks.rows(b));
                    own.add(
                        session.bound(
                            new SdpProblem(
                                points.gatherRows(rows, Workers.serial()),
                                k,
                                TOLERANCE,
                                true,
                                Optional.of(Balanced.among(partition, rows)),
                                seed.split(b)),
                            Vectors.pick(shares.weights(), blocks.rows(b))));
                    context.progress("certify", done.incrementAndGet(), blocks.count());
                  }
                  return own;
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    double least = parts.stream().mapToDouble(SdpSolver.LeastSquares::value).sum();
    double total = Points.totalSquares(points);
    if (!(least <= Vectors.dot(residuals.values(), residuals.values()) + ROUNDING * total)) {
      throw new PluginException(solver, "gave bounds for blocks that the data refute");
    }
    return new BlockBound(
        total - least,
        solver.id(),
        parts.stream().allMatch(SdpSolver.LeastSquares::converged),
        parts.stream().mapToInt(SdpSolver.LeastSquares::iterations).sum());
  }

  /** A solver that takes no weights gets whole rows alone. */
  private static SdpSolver.WeightedSession session(SdpSolver solver, Context context) {
    Optional<SdpSolver.WeightedSession> weighted =
        PluginException.call(solver, () -> solver.openWeighted(context));
    if (weighted.isPresent()) {
      return (problem, weights) ->
          PluginException.call(solver, () -> weighted.get().bound(problem, weights));
    }
    SdpSolver.Session plain = new CheckedSolver(solver, context);
    return (problem, ones) -> {
      SdpSolution solution = plain.solve(problem);
      return new SdpSolver.LeastSquares(
          Math.max(0, Points.totalSquares(problem.factor()) - solution.upperBound()),
          solution.converged(),
          solution.iterations());
    };
  }

  private static int first(int run, int runs, Blocks blocks) {
    return (int) ((long) run * blocks.count() / runs);
  }
}
