package io.tvs.core.split;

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
import io.tvs.api.spi.Workings;
import io.tvs.core.loop.Mixture;
import io.tvs.core.loop.SelectionLoop;
import io.tvs.core.noise.NoiseModel;
import io.tvs.core.noise.Weighting;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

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

  static MethodResult run(
      MethodRequest request,
      Options options,
      Sketch sketch,
      Starts starts,
      Weighting weighting,
      SelectionLoop.Outcome outcome) {
    Context context = request.context();
    Start start = starts.best();
    context.progress("solve", 0, 1);
    Projection projection =
        sketch.reduce(
            ShortlistLoop.space(outcome, weighting, context),
            outcome.partition(),
            context,
            request.seed());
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
    return MethodResult.of(
            labels,
            new Selection(
                ShortlistLoop.selected(outcome, weighting),
                inclusion(sketch, weighting, outcome, context)),
            projection)
        .withSolution(solution)
        .withTrace(outcome.trace())
        .withDetail("solver", solver.id())
        .withDetail("solver_reason", solver.assess(size).reason())
        .withNoise(start.noise().kind())
        .withWorkings(new Refits(points, start.noise(), sketch, context, starts.guideAccuracy()));
  }

  /** The shortlist's probabilities are those of the start, which other features may have undone. */
  private static double[] inclusion(
      Sketch sketch, Weighting weighting, SelectionLoop.Outcome outcome, Context context) {
    Shortlist shortlist = weighting.shortlist();
    return Arrays.stream(outcome.selection().features()).allMatch(shortlist::contains)
        ? shortlist.inclusion()
        : Shortlist.of(sketch.data(), sketch.moments(), outcome.partition(), context.workers())
            .inclusion();
  }

  /** Repeats the choice and weighing of features, under the same model of the noise. */
  private record Refits(
      Matrix points, NoiseModel noise, Sketch sketch, Context context, OptionalDouble guideAccuracy)
      implements Workings {
    @Override
    public Optional<Matrix> heldOut(int[] rows, Partition clusters) {
      Sketch samples =
          Arrays.equals(rows, sketch.rows())
              ? sketch
              : Sketch.of(sketch.all(), sketch.allMoments(), rows, context.workers());
      return noise.heldOut(samples, clusters, context);
    }
  }
}
