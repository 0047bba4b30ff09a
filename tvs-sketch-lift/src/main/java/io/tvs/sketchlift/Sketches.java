package io.tvs.sketchlift;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.LowRankBound;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Seeding;
import io.tvs.numerics.support.solver.CheckedSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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

  @Override
  public SdpSolution solve(SdpProblem problem) {
    Matrix factor = Points.centred(problem.factor());
    int n = factor.rows();
    int k = problem.clusters();
    double unit = Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(factor.values()));
    Vectors.scale(factor.values(), 1 / unit);
    int size =
        (int) Math.max(Math.max(leastRows, Math.pow(n, 3.0 / 7)), (double) ROWS_PER_CLUSTER * k);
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
      Matrix sketch =
          factor.gatherRows(
              size >= n ? Vectors.range(n) : draw(strata, size, seed), context.workers());
      SdpProblem part =
          new SdpProblem(
              sketch,
              k,
              Math.max(LEAST_TOLERANCE, problem.tolerance()),
              false,
              Optional.empty(),
              seed);
      SdpSolution solved =
          new CheckedSolver(context.bestSolver(part.size(), solvers), context).solve(part);
      converged &= solved.converged();
      iterations += solved.iterations();
      // Single-point moves on every row remove the error of centres taken from a sketch.
      Partition lifted =
          KMeans.improve(
              factor, Points.nearest(factor, Points.centres(sketch, solved.partition())), k);
      boolean settled =
          size >= n || found.stream().anyMatch(known -> Scores.adjustedRand(known, lifted) > 0.999);
      found.add(lifted);
      if (settled) {
        break;
      }
      strata = weighted ? lifted : strata;
    }
    Partition best = KMeans.best(factor, found);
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
        Partition.of(Seeding.of(factor, Math.min(factor.rows(), STARTS * count), seed.random()));
    Matrix pool =
        factor.gatherRows(
            draw(seeded, POOL_PER_STRATUM * count, seed.split("pool")), context.workers());
    Partition rough = KMeans.fit(pool, Math.min(pool.rows(), count), STARTS, seed);
    return Partition.of(Points.nearest(factor, Points.centres(pool, rough)));
  }

  /** Draws the same number of rows from each stratum, or all that it has. */
  static int[] draw(Partition strata, int size, Seed seed) {
    return IntStream.range(0, strata.clusters())
        .flatMap(
            c ->
                Arrays.stream(
                    Vectors.pick(
                        strata.members(c),
                        Vectors.sample(
                            strata.size(c), Math.max(1, size / strata.clusters()), seed.split(c)))))
        .sorted()
        .toArray();
  }
}
