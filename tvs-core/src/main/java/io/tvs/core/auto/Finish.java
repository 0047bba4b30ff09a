package io.tvs.core.auto;
import java.util.Comparator;
import io.tvs.api.spi.Context;
import java.util.List;
import io.tvs.api.Matrix;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import java.util.Optional;
import io.tvs.api.spi.Options;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.numerics.Reduction;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.Round;
import io.tvs.core.search.Scored;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.core.search.Shortlist;
import io.tvs.core.loop.Solves;
import java.util.stream.Stream;
import io.tvs.core.pilot.VariancePilot;
import io.tvs.numerics.Vectors;

/** From the search's choice to an answer: lift it to every sample, confirm its features, and solve the SDP. */
final class Finish {
  /** Beyond this many shortlisted cells, rounds of tests cost much and can only agree with the evidence. */
  private static final long MAX_TESTED_CELLS = 1 << 23;

  private final MethodRequest request;
  private final Options options;
  private final Context context;
  private final Exploration exploration;
  private final Representation data;
  private final boolean transformed;

  Finish(MethodRequest request, Options options, Exploration exploration, Representation data, boolean transformed) {
    this.request = request;
    this.options = options;
    this.context = request.context();
    this.exploration = exploration;
    this.data = data;
    this.transformed = transformed;
  }

  /** Finishes the search's choice. */
  MethodResult run() {
    Scored choice = exploration.choice();
    Shortlist shortlist = Shortlist.of(choice, exploration.search().screen(), request.data().columns());
    if (exploration.sketch().isWhole()) { return run(shortlist, choice.partition()); }
    context.progress("lift", 0, 1);
    Projection space = reduced(space(shortlist, choice.partition()), Optional.empty());
    return run(exploration.sketch().lift(choice.partition(), space, request.data(), context.workers()));
  }

  /** Finishes a partition of every sample. */
  MethodResult run(Partition start) { return run(Shortlist.of(data.values(), data.moments(), start, context.workers()), start); }

  private MethodResult run(Shortlist listed, Partition start) {
    boolean named = context.chosen(RewardTest.class).isPresent() || context.chosen(Selector.class).isPresent();
    Shortlist shortlist = listed;
    Partition partition = start;
    List<Round> trace = List.of();
    if (named || (long) start.samples() * listed.features().length <= MAX_TESTED_CELLS) {
      Rounds rounds = Rounds.run(request, data, listed.features(), start, kept -> points(space(listed.restrictedTo(kept), onSketch(start)), start), options);
      trace = rounds.trace();
      // Tests on a few samples have no power, and on faint features would discard most of the signal.
      if (rounds.kept().length > 0 && (named || (!listed.diffuse() && 2 * rounds.kept().length > listed.features().length))) {
        shortlist = listed.restrictedTo(rounds.kept());
        partition = rounds.partition();
      } else if (named) {
        context.warn("No feature passed the reward test, so the clusters rest on those that the search found.");
      }
    }
    context.progress("solve", 0, 1);
    Projection projection = reduced(space(shortlist, onSketch(partition)), Optional.of(partition));
    Matrix points = projection.apply(request.data(), context.workers());
    SdpSolution solution = new Solves(context, request.clusters()).conclude(points, partition, request.seed().split("final"));
    Partition answer = exploration.broad() || !options.flag("mixture") ? solution.partition() : Stream.of(solution.partition(), partition).distinct()
        .map(from -> Mixture.spherical(points, from, context.kernels())).max(Comparator.comparingDouble(Mixture::gain)).orElseThrow().partition();
    return MethodResult.of(answer, new Selection(shortlist.features(), shortlist.inclusion()), projection).withSolution(solution).withTrace(trace)
        .withDetail("pilot", exploration.choice().origin());
  }

  private Partition onSketch(Partition partition) { return Partition.of(Vectors.pick(partition.labels(), exploration.sketch().rows())); }

  private Projection space(Shortlist shortlist, Partition ofSketch) {
    if (transformed) { return data.projection(shortlist.features()); }
    return exploration.broad() ? VariancePilot.weighted(shortlist.features(), request.moments(), 1) : shortlist.space(exploration.sketch().data(), ofSketch, context.workers());
  }

  private Matrix points(Projection space, Partition partition) { return reduced(space, Optional.of(partition)).apply(request.data(), context.workers()); }

  private Projection reduced(Projection space, Optional<Partition> partition) { return Reduction.of(space, request.data(), partition, context, request.seed().split("reduction")); }
}
