package io.tvs.numerics.support.solver;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.partition.Balanced;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A bound on every partition of many rows. Their least sum of squares is at least the sum of those
 * of disjoint blocks, so the blocks' SDP bounds add up (Croella, Piccialli and Sudoso, arXiv
 * 2502.08397). It does not bound the SDP of all the rows.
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
    Blocks blocks = Blocks.of(points, partition, size);
    // Only the bound is wanted, so the solver is the one that suits a small, exact problem.
    SdpSolver solver =
        context.solver(
            new ProblemSize(Math.max(k, Math.min(size, MANY_ROWS)), points.columns(), k));
    AtomicInteger done = new AtomicInteger();
    int runs = (blocks.count() + RUN - 1) / RUN;
    Part sum =
        context
            .workers()
            .map(
                runs,
                run -> {
                  SdpSolver.Session session = new CheckedSolver(solver, context);
                  Part part = Part.NONE;
                  for (int b = first(run, runs, blocks); b < first(run + 1, runs, blocks); b++) {
                    int[] rows = blocks.rows(b);
                    part =
                        part.plus(
                            Part.of(
                                session,
                                points.gatherRows(rows, Workers.serial()),
                                Balanced.among(partition, rows),
                                k,
                                seed.split(b)));
                    context.progress("certify", done.incrementAndGet(), blocks.count());
                  }
                  return part;
                })
            .stream()
            .reduce(Part.NONE, Part::plus);
    return new BlockBound(
        Points.totalSquares(points) - sum.least, solver.id(), sum.converged, sum.iterations);
  }

  private static int first(int run, int runs, Blocks blocks) {
    return (int) ((long) run * blocks.count() / runs);
  }

  /** What some blocks prove: the least that their sums of squares within clusters add up to. */
  private record Part(double least, boolean converged, int iterations) {
    static final Part NONE = new Part(0, true, 0);

    static Part of(
        SdpSolver.Session session, Matrix block, Partition hint, int clusters, Seed seed) {
      SdpSolution solution =
          session.solve(new SdpProblem(block, clusters, TOLERANCE, true, Optional.of(hint), seed));
      return new Part(
          Math.max(0, Points.totalSquares(block) - solution.upperBound()),
          solution.converged(),
          solution.iterations());
    }

    Part plus(Part other) {
      return new Part(
          least + other.least, converged && other.converged, iterations + other.iterations);
    }
  }
}
