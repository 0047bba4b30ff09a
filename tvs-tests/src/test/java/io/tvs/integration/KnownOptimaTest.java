package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.spi.SdpSolution;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * The solvers against optima from an interior-point solver and from dual bounds; optima.csv names
 * each source.
 */
class KnownOptimaTest {
  private static SdpSolution solve(SparseClustering.Builder builder, String name, int k) {
    return builder
        .clusters(k)
        .build()
        .solve(Datasets.read(Path.of("src/test/resources/sdp", name + ".csv")), 1e-5);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/sdp/optima.csv", numLinesToSkip = 1)
  void admmReachesTheOptimumWithATightBound(String name, int k, double optimum) {
    SdpSolution solution = solve(SparseClustering.builder().solver("admm"), name, k);
    assertTrue(solution.converged());
    assertEquals(1, solution.objective() / optimum, 1e-4);
    assertEquals(1, solution.upperBound() / optimum, 1e-4);
    assertTrue(solution.upperBound() >= optimum * (1 - 1e-5));
    assertTrue(solution.partitionObjective() <= solution.upperBound());
  }

  @Test
  void thePartialEigensolverAgreesWithTheFullOne() {
    SdpSolution partial = solve(SparseClustering.builder().solver("admm"), "overlapping", 2);
    SdpSolution full =
        solve(
            SparseClustering.builder().solver("admm").set("admm.eigensolver", "full"),
            "overlapping",
            2);
    assertEquals(full.partition(), partial.partition());
    assertEquals(1, partial.objective() / full.objective(), 1e-4);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/sdp/optima.csv", numLinesToSkip = 1)
  void theLowRankSolverComesCloseAndItsBoundHolds(String name, int k, double optimum) {
    SdpSolution solution = solve(SparseClustering.builder().solver("burer-monteiro"), name, k);
    assertTrue(solution.converged());
    // With no clusters, the optimum has a higher rank than U allows.
    assertEquals(1, solution.objective() / optimum, name.equals("noise") ? 0.02 : 1e-3);
    assertTrue(solution.upperBound() >= optimum * (1 - 1e-5));
  }
}
