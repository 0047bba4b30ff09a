package io.tvs.solver.admm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.tests.Fixtures;
import io.tvs.tests.KnownOptimum;
import io.tvs.tests.SdpSolverContract;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AdmmSolverTest extends SdpSolverContract {
  @Override
  protected SdpSolver create() {
    return new AdmmSolver();
  }

  private SdpSolution solve(SdpProblem problem, Map<String, String> settings) {
    return create().open(Fixtures.context(settings)).solve(problem);
  }

  private static SdpProblem overlapping() {
    return KnownOptimum.all().stream()
        .filter(known -> known.name().equals("overlapping"))
        .findAny()
        .orElseThrow()
        .problem();
  }

  @ParameterizedTest
  @MethodSource("io.tvs.tests.KnownOptimum#all")
  void reachesTheOptimumWithATightBound(KnownOptimum known) {
    SdpSolution solution = solve(known.problem(), Map.of());
    assertTrue(solution.converged());
    assertEquals(1, solution.objective() / known.optimum(), 1e-4);
    assertEquals(1, solution.upperBound() / known.optimum(), 1e-4);
    assertTrue(solution.upperBound() >= known.optimum() * (1 - 1e-5));
    assertTrue(solution.partitionObjective() <= solution.upperBound());
  }

  @Test
  void thePartialEigensolverAgreesWithTheFullOne() {
    SdpProblem problem = overlapping();
    SdpSolution partial = solve(problem, Map.of());
    SdpSolution full = solve(problem, Map.of("admm.eigensolver", "full"));
    assertEquals(full.partition(), partial.partition());
    assertEquals(1, partial.objective() / full.objective(), 1e-4);
  }

  @Test
  void aSolveThatEndsOnItsLastAllowedIterationHasConverged() {
    SdpProblem problem = overlapping();
    int needed = solve(problem, Map.of()).iterations();
    assertTrue(solve(problem, Map.of("admm.max-iterations", "" + needed)).converged());
    assertFalse(solve(problem, Map.of("admm.max-iterations", "" + (needed - 1))).converged());
  }
}
