package io.tvs.core.paper;

import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Round;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.core.paper.reward.FreshRows;
import io.tvs.core.paper.select.StatesPilot;
import io.tvs.core.paper.transform.IdentityTransform;
import io.tvs.core.plugin.Boundary;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The paper's algorithms: one pilot, the loop at each ε, the best by silhouette, and a final solve.
 */
final class PaperMethod {
  private final MethodRequest request;
  private final Context context;

  PaperMethod(MethodRequest request) {
    this.request = request;
    this.context = request.context();
  }

  MethodResult fit(Options options, String defaultReward, String defaultSelector) {
    Transform transform = context.choose(Transform.class, IdentityTransform.ID);
    if (transform.id().equals(IdentityTransform.ID)) {
      Selector selector = context.choose(Selector.class, defaultSelector);
      String pilot = selector instanceof StatesPilot stated ? stated.pilot(context) : "spectral";
      return fit(options, defaultReward, defaultSelector, transform, pilot);
    }
    if (!options.flag("guard")) {
      return fit(options, defaultReward, defaultSelector, transform, "spectral");
    }
    // Under correlated noise the leading component is noise, and the loop never recovers from it.
    MethodResult with = fit(options, defaultReward, defaultSelector, transform, "pairs");
    MethodResult without =
        fit(options, defaultReward, defaultSelector, new IdentityTransform(), "spectral");
    return Separation.of(with, request)
            .justifies(transform, Separation.of(without, request), request)
        ? with.withDetail("transform_used", transform.id())
        : without.withDetail("transform_used", IdentityTransform.ID);
  }

  private MethodResult fit(
      Options options,
      String defaultReward,
      String defaultSelector,
      Transform transform,
      String defaultPilot) {
    Selector selector = context.choose(Selector.class, defaultSelector);
    RewardTest reward = context.choose(RewardTest.class, defaultReward);
    SelectionLoop loop =
        new SelectionLoop(
            request,
            selector.usesEpsilon() ? new FreshRows(reward) : reward,
            selector,
            options.integer("rounds", 1),
            options.integer("patience", 0),
            Settling.NEVER);
    double[] given = Arrays.stream(options.fractions("epsilon")).distinct().toArray();
    double[] grid = selector.usesEpsilon() ? given : new double[] {given[0]};

    TransformRequest input =
        new TransformRequest(
            request.data(),
            request.moments(),
            request.precision(),
            request.seed().split("transform"),
            context);
    Transform.Session first = Boundary.open(transform, input);
    Candidate pilot = pilot(first.initial(), defaultPilot);

    int[] eligible =
        Arrays.stream(request.moments().varying())
            .filter(first.initial().moments()::varies)
            .toArray();
    AtomicInteger done = new AtomicInteger();
    List<SelectionLoop.Outcome> outcomes =
        context
            .workers()
            .map(
                grid.length,
                e ->
                    loop.run(
                        e == 0 ? first : Boundary.open(transform, input),
                        new SelectionLoop.Arms(eligible, new int[0]),
                        pilot.partition(),
                        grid[e],
                        () ->
                            context.progress(
                                "rounds", done.incrementAndGet(), grid.length * loop.rounds())));
    SelectionLoop.Outcome best = outcomes.get(bestBySilhouette(outcomes));

    int[] features = best.selection().features();
    if (features.length == 0) {
      context.warn("No feature passed selection, so the clusters rest on all features.");
      features = request.moments().varying();
    }
    Projection projection = best.data().projection(features);
    SdpSolution solution =
        new SolverSessions(context, request.clusters(), Settling.NEVER)
            .conclude(
                projection.apply(request.data(), context.workers()),
                best.partition(),
                SolverSessions.FINAL_TOLERANCE,
                request.seed().split("final"));
    List<Round> trace = outcomes.stream().flatMap(outcome -> outcome.trace().stream()).toList();
    MethodResult result =
        MethodResult.of(solution.partition(), best.selection(), projection)
            .withSolution(solution)
            .withTrace(trace)
            .withOrigin(pilot.origin());
    return selector.usesEpsilon()
        ? result.withDetail("epsilon", Double.toString(best.epsilon()))
        : result;
  }

  private Candidate pilot(Representation data, String defaultPilot) {
    Pilot pilot = context.choose(Pilot.class, defaultPilot);
    context.progress("pilot", 0, 1);
    DataMatrix white = data.whitened();
    List<Candidate> candidates =
        Boundary.propose(
            pilot,
            new PilotRequest(
                white,
                white.equals(data.values()) ? data.moments() : white.moments(context.workers()),
                request.clusters(),
                request.seed().split("pilot"),
                context));
    if (candidates.isEmpty()) {
      throw new InputException(
          "the pilot '" + pilot.id() + "' offers no partition of these data; choose another");
    }
    return candidates.get(0);
  }

  /**
   * Silhouettes are comparable only in one space, so all use the union of the selected features.
   */
  private int bestBySilhouette(List<SelectionLoop.Outcome> outcomes) {
    int[] union =
        outcomes.stream()
            .flatMapToInt(outcome -> Arrays.stream(outcome.selection().features()))
            .distinct()
            .sorted()
            .toArray();
    if (outcomes.size() == 1 || union.length == 0) {
      return 0;
    }
    Matrix points = outcomes.get(0).data().factor(union);
    return Vectors.argmax(
        outcomes.stream()
            .mapToDouble(
                outcome ->
                    outcome.selection().features().length == 0
                        ? Double.NEGATIVE_INFINITY
                        : Scores.silhouette(
                            points,
                            outcome.partition(),
                            context.kernels(),
                            request.seed().split("silhouette")))
            .toArray());
  }

  static List<Option> options(String rounds, String patience, String epsilon) {
    return List.of(
        new Option("rounds", rounds, "The most rounds of selection and clustering"),
        new Option(
            "patience",
            patience,
            "Stop after this many rounds leave the partition unchanged; 0 runs them all"),
        new Option("epsilon", epsilon, "The values of epsilon to try, if the selector uses one"),
        new Option(
            "guard",
            "true",
            "With a transform: start from the pairs pilot, and keep the result without it if that"
                + " is better"));
  }
}
