package io.tvs.core.assess;

import io.tvs.api.Certificate;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Split;
import io.tvs.numerics.Points;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How far the first split is from the best partition of the rows that it labelled.
 *
 * @param details the solver, why it was chosen, and what the bound covers if that is not the answer
 */
public record Certification(Certificate certificate, Map<String, String> details) {
  /** Solves the SDP, unless the split did. */
  static Certification of(Answer answer) {
    Context context = answer.request().context();
    Split split = answer.tree().first();
    Matrix points = split.points();
    Partition partition = split.result().partition();
    double tolerance = split.tolerance();
    ProblemSize size =
        new ProblemSize(points.rows(), points.columns(), partition.clusters(), tolerance);
    SdpSolver solver = context.solver(size);
    SdpSolution solution =
        split
            .result()
            .solution()
            .orElseGet(
                () ->
                    Boundary.open(solver, context)
                        .solve(
                            new SdpProblem(
                                points,
                                size.clusters(),
                                tolerance,
                                true,
                                Optional.of(partition),
                                answer.request().seed().split("certificate"))));
    Map<String, String> details = new TreeMap<>();
    details.put("solver", solver.id());
    details.put(
        "solver_reason",
        context.chosen(SdpSolver.class).isPresent()
            ? "chosen by the user"
            : solver.assess(size).reason());
    details.put("backend", context.choose(LinearAlgebra.class, "java").description());
    String rows =
        points.rows() == answer.labels().samples()
            ? "all samples"
            : points.rows() + " of the samples";
    if (!answer.cut().isFirstSplit()) {
      details.put(
          "certificate_covers",
          "the first split, of " + rows + " into " + partition.clusters() + " groups");
    } else if (points.rows() < answer.labels().samples()) {
      details.put(
          "certificate_covers", "the " + points.rows() + " samples that the solver labelled");
    }
    return new Certification(
        new Certificate(
            solver.id(),
            Points.totalSquares(points),
            Points.betweenSquares(points, partition),
            solution.upperBound(),
            solution.converged(),
            solution.iterations()),
        details);
  }
}
