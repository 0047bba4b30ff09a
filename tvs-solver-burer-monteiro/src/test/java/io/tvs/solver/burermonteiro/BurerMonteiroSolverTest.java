package io.tvs.solver.burermonteiro;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.tests.Fixtures;
import io.tvs.tests.KnownOptimum;
import io.tvs.tests.SdpSolverContract;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BurerMonteiroSolverTest extends SdpSolverContract {
  @Override
  protected SdpSolver create() {
    return new BurerMonteiroSolver();
  }

  private SdpSolution solve(SdpProblem problem, Map<String, String> settings) {
    return create().open(Fixtures.context(settings)).solve(problem);
  }

  @ParameterizedTest
  @MethodSource("io.tvs.tests.KnownOptimum#all")
  void comesCloseToTheOptimumAndItsBoundHolds(KnownOptimum known) {
    SdpSolution solution = solve(known.problem(), Map.of());
    assertTrue(solution.converged());
    // With no clusters, the optimum has a higher rank than U allows.
    assertEquals(
        1, solution.objective() / known.optimum(), known.name().equals("noise") ? 0.02 : 1e-3);
    assertTrue(solution.upperBound() >= known.optimum() * (1 - 1e-5));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 20, 25})
  void takesEveryStepThatItReports(int steps) {
    Matrix points = Fixtures.gaussian(200, 6, 1);
    Function<Integer, SdpSolution> after =
        count ->
            solve(
                SdpProblem.of(points, 5, 0.01, new Seed(1)),
                Map.of("burer-monteiro.max-iterations", count.toString()));
    assertEquals(steps, after.apply(steps).iterations());
    assertNotEquals(after.apply(steps + 1).objective(), after.apply(steps).objective());
  }
}
