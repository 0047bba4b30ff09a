package io.tvs.core.auto;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Selection;
import io.tvs.core.loop.Mixture;
import io.tvs.core.loop.SelectionLoop;
import io.tvs.core.noise.Weighting;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Sketch;
import java.util.Optional;

/**
 * Solves the SDP on the features that the loop selected, for every sample and with a certificate.
 */
final class FinalSolve {
  /**
   * Unequal sizes shift a boundary past few samples. A mixture that moves more has left the
   * solver's answer.
   */
  private static final double KEPT = 0.95;

  private FinalSolve() {}

  static AutoMethod.Answer run(
      MethodRequest request,
      Options options,
      Sketch sketch,
      Start start,
      Weighting weighting,
      SelectionLoop.Outcome outcome) {
    Context context = request.context();
    int[] features = outcome.selection().features();
    if (features.length == 0) {
      features = weighting.shortlist().features();
      if (!outcome.trace().isEmpty()) {
        context.warn(
            "No feature passed the reward test, so the clusters rest on those that the search"
                + " found.");
      }
    }
    context.progress("solve", 0, 1);
    Projection projection =
        sketch.reduce(
            outcome.data().projection(features), outcome.partition(), context, request.seed());
    Matrix points = projection.apply(request.data(), context.workers());
    ProblemSize size =
        new ProblemSize(
            points.rows(), points.columns(), request.clusters(), options.fraction("tolerance"));
    SdpSolver solver = context.solver(size);
    SdpSolution solution =
        outcome
            .solves()
            .conclude(
                points,
                sketch.lift(outcome.partition(), points),
                size.tolerance(),
                request.seed().split("final"));
    Partition labels = solution.partition();
    if (options.flag("mixture")) {
      Partition shifted = Mixture.spherical(points, labels, context.kernels()).partition();
      labels = Scores.accuracy(labels, shifted) >= KEPT ? shifted : labels;
    }
    MethodResult result =
        MethodResult.of(
                labels, new Selection(features, weighting.shortlist().inclusion()), projection)
            .withSolution(solution)
            .withTrace(outcome.trace())
            .withDetail("solver", solver.id())
            .withDetail("solver_reason", solver.assess(size).reason());
    return new AutoMethod.Answer(result, points, Optional.of(start.noise()));
  }
}
