package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.tests.Fixtures;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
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

  /** With whole rows, each block would give its far rows centres of their own. */
  @Test
  void heavyTailsLeaveATightCertificate() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[3000][6];
    for (int i = 0; i < rows.length; i++) {
      double spread = random.nextInt(50) == 0 ? 8 : 0.5;
      for (int j = 0; j < 6; j++) {
        rows[i][j] = (j == i % 6 ? 8 : 0) + spread * random.nextGaussian();
      }
    }
    SparseClustering clustering = SparseClustering.builder().clusters(6).certify().build();
    double gap =
        clustering.certificate(Dataset.of(rows), clustering.solve(Dataset.of(rows), 0.01)).gap();
    assertTrue(gap > 0 && gap < 0.08, "" + gap);
  }
}
