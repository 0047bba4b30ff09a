package io.tvs.sketchlift;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.LowRankBound;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Breathing;
import io.tvs.numerics.support.partition.Descent;
import io.tvs.numerics.support.partition.Seeding;
import io.tvs.numerics.support.solver.CheckedSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Rounds of sketching, solving and lifting. The Z that it reports is that of the lifted partition.
 */
record Sketches(
    Context context, List<SdpSolver> solvers, int leastRows, boolean weighted, int rounds)
    implements SdpSolver.Session {
  private static final int ROWS_PER_CLUSTER = 30;

  /** Only a sketch's rounded partition is used, and it settles long before the iterate. */
  private static final double LEAST_TOLERANCE = 1e-2;

  /**
   * Starts of the k-means that gives the first weights. Its seeding favours far, small clusters.
   */
  private static final int STARTS = 3;

  /** That k-means makes this many strata for each cluster, so that a rare one gets its own. */
  private static final int STRATA = 3;

  /** Enough rows to place a stratum's centre roughly. */
  private static final int POOL_PER_STRATUM = 200;

  /**
   * Rows of the coreset, in all and for each cluster. They rank two partitions to within a few
   * parts in a thousand.
   */
  private static final int CORESET_ROWS = 10_000;

  private static final int CORESET_EACH = 400;

  /** Sweeps of every row after each sketch. Only the best partition is then taken to its end. */
  private static final int LIFT_SWEEPS = 3;

  @Override
  public SdpSolution solve(SdpProblem problem) {
    int n = problem.factor().rows();
    int k = problem.clusters();
    int size =
        (int) Math.max(Math.max(leastRows, Math.pow(n, 3.0 / 7)), (double) ROWS_PER_CLUSTER * k);
    return size < n ? lift(problem, size) : solveWhole(problem);
  }

  /** A sketch would hold every row, so the other solver's answer and bound stand. */
  private SdpSolution solveWhole(SdpProblem problem) {
    ProblemSize size = problem.size();
    ProblemSize exact = new ProblemSize(size.samples(), size.dimensions(), size.clusters());
    return new CheckedSolver(context.bestSolver(problem.certify() ? exact : size, solvers), context)
        .solve(problem);
  }

  private SdpSolution lift(SdpProblem problem, int size) {
    Matrix factor = Points.centred(problem.factor());
    int n = factor.rows();
    int k = problem.clusters();
    double unit = Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(factor.values()));
    Vectors.scale(factor.values(), 1 / unit);
    List<Partition> found = new ArrayList<>();
    problem.hint().ifPresent(hint -> found.add(KMeans.improve(factor, hint)));
    Partition strata =
        !weighted
            ? Partition.of(new int[n])
            : found.isEmpty() ? strata(factor, k, problem.seed().split("weights")) : found.get(0);
    boolean converged = true;
    int iterations = 0;
    for (int round = 0; round < rounds; round++) {
      Seed seed = problem.seed().split(round);
      Matrix sketch = factor.gatherRows(draw(strata, size, seed), context.workers());
      SdpProblem part =
          new SdpProblem(
              sketch,
              k,
              Math.max(LEAST_TOLERANCE, problem.tolerance()),
              false,
              Optional.of(Descent.race(sketch, k, STARTS, seed)),
              seed);
      SdpSolution solved =
          new CheckedSolver(context.bestSolver(part.size(), solvers), context).solve(part);
      converged &= solved.converged();
      iterations += solved.iterations();
      // Single-point moves on every row remove the error of centres taken from a sketch.
      Partition lifted =
          new Descent(factor, Points.nearest(factor, Points.centres(sketch, solved.partition())), k)
              .sweep(LIFT_SWEEPS);
      boolean settled =
          found.stream().anyMatch(known -> Scores.adjustedRand(known, lifted) > 0.999);
      found.add(lifted);
      if (settled) {
        break;
      }
      strata = weighted ? lifted : strata;
    }
    // A sketch weighs a small cluster as much as a large one, which the sum of squares does not.
    if (Breathing.isWanted(problem)) {
      Partition known = KMeans.best(factor, found);
      Seed seed = problem.seed().split("coreset");
      found.add(
          Coreset.of(factor, known, Math.max(CORESET_ROWS, CORESET_EACH * k), seed)
              .search(factor, known, seed.split("search")));
    }
    Partition best = KMeans.improve(factor, KMeans.best(factor, found));
    double objective = unit * unit * Points.betweenSquares(factor, best);
    return new SdpSolution(
        best,
        objective,
        problem.certify()
            ? unit * unit * LowRankBound.of(factor, best, context.kernels())
            : Double.POSITIVE_INFINITY,
        objective,
        converged,
        iterations);
  }

  /**
   * k-means on every row would take longer than all the rest, so it sees a pool. That is drawn from
   * around k-means++ seeds, which find far, small clusters.
   */
  private Partition strata(Matrix factor, int clusters, Seed seed) {
    int count = STRATA * clusters;
    Partition seeded =
        Partition.of(
            new Seeding(factor).draw(Math.min(factor.rows(), STARTS * count), seed.random()));
    Matrix pool =
        factor.gatherRows(
            draw(seeded, POOL_PER_STRATUM * count, seed.split("pool")), context.workers());
    Partition rough = KMeans.fit(pool, Math.min(pool.rows(), count), STARTS, seed);
    return Partition.of(Points.nearest(factor, Points.centres(pool, rough)));
  }

  /** Draws the same number of rows from each stratum, or all that it has. */
  static int[] draw(Partition strata, int size, Seed seed) {
    return Balanced.rows(strata, Math.max(1, size / strata.clusters()), seed);
  }
}
