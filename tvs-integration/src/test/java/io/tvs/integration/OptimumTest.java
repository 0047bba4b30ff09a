package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.tests.Fixtures;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimumTest {
  private static SdpSolution solve(String solver, Matrix points, int k) {
    Context context = Fixtures.context(Map.of());
    return context
        .plugins()
        .get(SdpSolver.class, solver)
        .open(context)
        .solve(SdpProblem.of(points, k, 0.01, new Seed(1)));
  }

  /** Clusters of very unequal sizes, and three rows far out. */
  @ParameterizedTest
  @CsvSource({"admm,150", "burer-monteiro,1500", "sketch-lift,15000"})
  void noSolverIsLooserThanTenStartsOfKMeans(String solver, int n) {
    Matrix centres = Fixtures.gaussian(12, 4, 1);
    Matrix points = Fixtures.gaussian(n, 4, 2);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < 4; j++) {
        points.add(
            i,
            j,
            3 * centres.get((int) (12 * Math.pow((double) i / n, 3)), j)
                + (i == j && i < 3 ? 2 * Math.sqrt(n) : 0));
      }
    }
    double total = Points.totalSquares(points);
    assertTrue(
        total - solve(solver, points, 12).partitionObjective()
            <= 1.002
                * (total - Points.betweenSquares(points, KMeans.fit(points, 12, 10, new Seed(1)))));
  }
}
