package io.tvs.core.auto;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Round;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.core.loop.Solves;
import io.tvs.core.pilot.VariancePilot;
import io.tvs.core.search.Scored;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Reduction;
import io.tvs.numerics.support.Sketch;
import io.tvs.numerics.support.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * From the search's choice to an answer: lift it to every sample, confirm its features, and solve
 * the SDP.
 */
final class Finish {
  /**
   * Beyond this many shortlisted cells, rounds of tests cost much and can only agree with the
   * evidence.
   */
  private static final long MAX_TESTED_CELLS = 1 << 23;

  /** A shorter list of features may move this few of the samples. */
  private static final double HELD = 0.98;

  private final MethodRequest request;
  private final Options options;
  private final Context context;
  private final Exploration exploration;
  private final Representation data;
  private final boolean transformed;

  Finish(
      MethodRequest request,
      Options options,
      Exploration exploration,
      Representation data,
      boolean transformed) {
    this.request = request;
    this.options = options;
    this.context = request.context();
    this.exploration = exploration;
    this.data = data;
    this.transformed = transformed;
  }

  /** Returns whether the user named a reward test or a selector, whose word is then final. */
  static boolean isTestNamed(Context context) {
    return context.chosen(RewardTest.class).isPresent()
        || context.chosen(Selector.class).isPresent();
  }

  /** Finishes the search's choice. */
  MethodResult run() {
    Scored choice = exploration.choice();
    Sketch sketch = exploration.sketch();
    if (exploration.broad()) {
      Shortlist shortlist =
          Shortlist.byVariance(
              sketch.data(),
              sketch.moments(),
              choice.partition(),
              this::holdsTheChoice,
              context.workers());
      return run(shortlist, lifted(shortlist));
    }
    Shortlist shortlist =
        Shortlist.of(choice, exploration.search().screen(), request.data().columns());
    return sketch.isWhole() ? run(shortlist, choice.partition()) : run(lifted(shortlist));
  }

  private Partition lifted(Shortlist shortlist) {
    Partition choice = exploration.choice().partition();
    if (exploration.sketch().isWhole()) {
      return choice;
    }
    context.progress("lift", 0, 1);
    return exploration
        .sketch()
        .lift(choice, reduced(space(shortlist, choice), Optional.empty()), context.workers());
  }

  /**
   * Returns whether k-means on these features alone keeps the clusters that all the features gave.
   */
  private boolean holdsTheChoice(int[] features) {
    Sketch sketch = exploration.sketch();
    Partition choice = exploration.choice().partition();
    Matrix points =
        VariancePilot.weighted(features, request.moments(), 1)
            .apply(sketch.data(), context.workers());
    return Scores.accuracy(choice, KMeans.improve(points, choice)) >= HELD;
  }

  /** Finishes a partition of every sample. */
  MethodResult run(Partition start) {
    return run(Shortlist.of(data.values(), data.moments(), start, context.workers()), start);
  }

  private MethodResult run(Shortlist listed, Partition start) {
    boolean named = isTestNamed(context);
    Shortlist shortlist = listed;
    Partition partition = start;
    List<Round> trace = List.of();
    if (named || (long) start.samples() * listed.features().length <= MAX_TESTED_CELLS) {
      Rounds rounds =
          Rounds.run(
              request,
              data,
              listed.features(),
              start,
              kept -> points(space(listed.restrictedTo(kept), onSketch(start)), start),
              options);
      trace = rounds.trace();
      // Tests on a few samples have no power, and on faint features would discard most of the
      // signal.
      if (rounds.kept().length > 0
          && (named
              || (!listed.diffuse()
                  && 2 * rounds.kept().length > listed.features().length
                  && (!exploration.broad() || holdsTheChoice(rounds.kept()))))) {
        shortlist = listed.restrictedTo(rounds.kept());
        partition = exploration.broad() && !named ? start : rounds.partition();
      } else if (named) {
        context.warn(
            "No feature passed the reward test, so the clusters rest on those that the search"
                + " found.");
      }
    }
    context.progress("solve", 0, 1);
    Projection projection = reduced(space(shortlist, onSketch(partition)), Optional.of(partition));
    Matrix points = projection.apply(request.data(), context.workers());
    SdpSolution solution =
        new Solves(context, request.clusters())
            .conclude(points, partition, request.seed().split("final"));
    // A choice by variance drew on every feature, so a solve on the strongest few only certifies
    // it.
    Partition answer =
        exploration.broad() && !named && exploration.sketch().isWhole()
            ? start
            : exploration.broad() || !options.flag("mixture")
                ? solution.partition()
                : Stream.of(solution.partition(), partition)
                    .distinct()
                    .map(from -> Mixture.spherical(points, from, context.kernels()))
                    .max(Comparator.comparingDouble(Mixture::gain))
                    .orElseThrow()
                    .partition();
    return MethodResult.of(
            answer, new Selection(shortlist.features(), shortlist.inclusion()), projection)
        .withSolution(solution)
        .withTrace(trace)
        .withDetail("pilot", exploration.choice().origin());
  }

  private Partition onSketch(Partition partition) {
    return Partition.of(Vectors.pick(partition.labels(), exploration.sketch().rows()));
  }

  private Projection space(Shortlist shortlist, Partition ofSketch) {
    if (transformed) {
      return data.projection(shortlist.features());
    }
    return exploration.broad()
        ? VariancePilot.weighted(shortlist.features(), request.moments(), 1)
        : shortlist.space(exploration.sketch().data(), ofSketch, context.workers());
  }

  private Matrix points(Projection space, Partition partition) {
    return reduced(space, Optional.of(partition)).apply(request.data(), context.workers());
  }

  private Projection reduced(Projection space, Optional<Partition> partition) {
    return Reduction.of(
        space, request.data(), partition, context, request.seed().split("reduction"));
  }
}
