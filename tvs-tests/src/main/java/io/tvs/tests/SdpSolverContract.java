package io.tvs.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What every {@link SdpSolver} promises. */
public abstract class SdpSolverContract extends PluginContract<SdpSolver> {
  protected SdpSolverContract() {}

  private SdpSolution solve(Matrix factor, int clusters) {
    return create().open(context()).solve(SdpProblem.of(factor, clusters, 1e-4, new Seed(1)));
  }

  @Test
  public void recoversSeparatedClustersAndReportsTheirObjective() {
    Simulation.Draw draw = Simulation.of(20, 14, 30, 50, 20).draw(new Seed(2));
    Matrix factor = draw.matrix();
    SdpSolution solution = solve(factor, 3);
    double best = Points.betweenSquares(factor, draw.truth());
    assertEquals(draw.truth(), solution.partition(), "well separated clusters were not recovered");
    assertEquals(
        best,
        solution.partitionObjective(),
        1e-9 * best,
        "partitionObjective is not the between-cluster sum of squares");
    assertEquals(
        best,
        solution.objective(),
        0.02 * best,
        "the objective is not that of the recovered clusters");
    assertArrayEquals(draw.matrix().values(), factor.values(), "the factor was changed");
  }

  @Test
  public void boundsTheBestPartitionFoundByBruteForce() {
    for (int seed = 0; seed < 24; seed++) {
      int clusters = 2 + seed % 3;
      Matrix factor = Fixtures.gaussian(12 - 2 * (seed % 3) - seed % 2, 1 + seed % 5, seed);
      double best = Fixtures.bestByBruteForce(factor, clusters);
      SdpSolution solution = solve(factor, clusters);
      assertTrue(
          solution.upperBound() >= best * (1 - 1e-10),
          "seed " + seed + ": the bound is below a partition");
      assertTrue(
          solution.upperBound() <= Points.totalSquares(factor) * 1.01,
          "seed " + seed + ": the bound is above the total");
      assertTrue(solution.partitionObjective() >= 0.9 * best, "seed " + seed + ": poor rounding");
      assertEquals(
          clusters,
          solution.partition().clusters(),
          "the partition has the wrong number of clusters");
    }
  }

  /**
   * On few points any solver finds the best partition, and so can pass its own objective off as a
   * bound. These optima lie above every partition.
   */
  @Test
  public void boundsTheKnownOptimaEvenWhenItStopsEarly() {
    SdpSolver.Session session = create().open(context());
    for (KnownOptimum known : KnownOptimum.all()) {
      for (double tolerance : new double[] {0.1, 1e-3}) {
        double bound =
            session
                .solve(SdpProblem.of(known.points(), known.clusters(), tolerance, new Seed(1)))
                .upperBound();
        assertTrue(
            bound >= known.optimum() * (1 - 1e-4),
            known
                + ": at the tolerance "
                + tolerance
                + " the bound "
                + bound
                + " is below the SDP's optimum, "
                + known.optimum());
      }
    }
  }

  /**
   * A point of weight w is w copies of it, so the best partition of the copies refutes a false
   * bound. A solver that takes no weights passes.
   */
  @Test
  public void boundsWeightedProblemsIfItTakesThem() {
    create()
        .openWeighted(context())
        .ifPresent(
            session -> {
              for (int seed = 0; seed < 6; seed++) {
                Matrix points = Fixtures.gaussian(6, 2, seed);
                Matrix copies =
                    points.gatherRows(new int[] {0, 0, 0, 0, 1, 1, 2, 3, 4, 5}, Workers.serial());
                double least =
                    (Points.totalSquares(copies) - Fixtures.bestByBruteForce(copies, 2)) / 4;
                double bound =
                    session
                        .bound(
                            SdpProblem.of(points, 2, 1e-3, new Seed(1)),
                            new double[] {1, 0.5, 0.25, 0.25, 0.25, 0.25})
                        .value();
                assertTrue(
                    bound <= least * (1 + 1e-9),
                    "seed " + seed + ": the weighted bound is above a partition");
              }
            });
  }

  @Test
  public void ignoresUnitsAndOffsets() {
    Matrix factor = Simulation.of(10, 8, 25, 25).draw(new Seed(3)).matrix();
    SdpSolution plain = solve(factor, 2);
    for (double scale : new double[] {1e-30, 1e30}) {
      Matrix moved =
          Matrix.wrap(50, 10, Arrays.stream(factor.values()).map(x -> (x + 1e6) * scale).toArray());
      SdpSolution solution = solve(moved, 2);
      assertEquals(
          plain.partition(),
          solution.partition(),
          "other units and an offset changed the partition");
      assertEquals(
          1,
          solution.objective() / (scale * scale) / plain.objective(),
          1e-3,
          "the objective does not scale with the square of the unit");
    }
  }

  @Test
  public void returnsKClustersFromDegenerateFactors() {
    assertEquals(
        3,
        solve(Matrix.zeros(6, 2), 3).partition().clusters(),
        "a factor of zeros must still give K clusters");
    assertEquals(
        3,
        solve(Matrix.wrap(6, 1, new double[] {0, 0, 0, 1, 1, 1}), 3).partition().clusters(),
        "two distinct rows must still give K clusters");
    assertEquals(
        4,
        solve(Fixtures.gaussian(4, 9, 1), 4).partition().clusters(),
        "K samples must give K clusters");
    assertEquals(
        2,
        solve(Fixtures.gaussian(2, 1, 1), 2).partition().clusters(),
        "two samples must give two clusters");
  }

  @Test
  public void aWarmSessionFollowsAProblemThatChangesCompletely() {
    SdpSolver.Session session = create().open(context());
    for (int seed = 0; seed < 4; seed++) {
      Simulation.Draw draw = Simulation.of(10, 12, 50, seed < 3 ? 70 : 30).draw(new Seed(seed));
      assertEquals(
          draw.truth(),
          session.solve(SdpProblem.of(draw.matrix(), 2, 1e-3, new Seed(1))).partition(),
          "a session kept the answer to an earlier problem");
    }
  }

  @Test
  public void isNoWorseThanItsHint() {
    Matrix factor = Fixtures.gaussian(60, 8, 4);
    Partition hint = KMeans.fit(factor, 4, 200, new Seed(1));
    SdpSolution solution =
        create()
            .open(context())
            .solve(new SdpProblem(factor, 4, 0.1, false, Optional.of(hint), new Seed(1)));
    assertTrue(
        solution.partitionObjective() >= Points.betweenSquares(factor, hint) * (1 - 1e-10),
        "the partition is looser than the hint");
  }

  @Test
  public void refusesASizeThatNoHeapHolds() {
    assertEquals(
        0,
        create().assess(new ProblemSize(2_000_000_000, 100_000, 2)).rank(),
        "a size that no heap holds must have rank 0");
    assertTrue(
        create().assess(new ProblemSize(100, 10, 2)).rank() > 0, "a small problem was refused");
  }

  @Test
  public void threadsChangeNothing() {
    assertSameOnAnyThreads(
        context ->
            create()
                .open(context)
                .solve(SdpProblem.of(Fixtures.gaussian(70, 5, 5), 3, 1e-2, new Seed(1))));
  }
}
