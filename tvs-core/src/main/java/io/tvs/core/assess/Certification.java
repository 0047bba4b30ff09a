package io.tvs.core.assess;

import io.tvs.api.Certificate;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.divide.Proof;
import io.tvs.core.plugin.Boundary;
import io.tvs.numerics.Points;
import java.util.Map;
import java.util.Optional;

/** Bounds how far a result is from the best partition of its points. */
final class Certification {
  private Certification() {}

  /**
   * Solves the SDP unless the method did, and notes the solver and the backend in {@code details}.
   */
  static Certificate of(Proof proof, Map<String, String> details, Context context, Seed seed) {
    Matrix points = proof.points();
    proof.covers().ifPresent(part -> details.put("certificate_covers", part));
    ProblemSize size =
        new ProblemSize(
            points.rows(), points.columns(), proof.partition().clusters(), proof.tolerance());
    SdpSolver solver = context.solver(size);
    details.putIfAbsent("solver", solver.id());
    details.put("backend", context.choose(LinearAlgebra.class, "java").description());
    details.putIfAbsent("solver_reason", solver.assess(size).reason());
    context
        .chosen(SdpSolver.class)
        .ifPresent(named -> details.put("solver_reason", "chosen by the user"));
    SdpSolution solution =
        proof
            .solution()
            .orElseGet(
                () ->
                    Boundary.open(solver, context)
                        .solve(
                            new SdpProblem(
                                points,
                                size.clusters(),
                                proof.tolerance(),
                                true,
                                Optional.of(proof.partition()),
                                seed.split("certificate"))));
    return new Certificate(
        details.getOrDefault("solver", solver.id()),
        Points.totalSquares(points),
        Points.betweenSquares(points, proof.partition()),
        solution.upperBound(),
        solution.converged(),
        solution.iterations());
  }
}
