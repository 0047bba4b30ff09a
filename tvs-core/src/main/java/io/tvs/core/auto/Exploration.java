package io.tvs.core.auto;

import io.tvs.api.ColumnMoments;
import io.tvs.api.InputException;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.core.search.Refinement;
import io.tvs.core.search.Scored;
import io.tvs.core.search.Screen;
import io.tvs.core.search.ScreenPilot;
import io.tvs.core.search.Search;
import io.tvs.numerics.support.Sketch;
import io.tvs.numerics.support.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A search of a sketch, and the choice among its candidates.
 *
 * @param broad whether the choice was by variance-weighted k-means rather than by evidence
 */
record Exploration(Sketch sketch, Search search, Scored choice, boolean broad) {

  /** Weighting by variance needs units that compare: this share of the features must carry it. */
  private static final double COMPARABLE = 0.1;

  /** Nor do units compare if fewer features than this carry the variance of many more. */
  private static final int FEWEST = 3;

  /** Searches with the pilots that the options or the user name. */
  static Search search(Sketch sketch, MethodRequest request, Options options) {
    Context context = request.context();
    context.progress("search", 0, 1);
    List<Pilot> pilots =
        context
            .chosen(Pilot.class)
            .map(List::of)
            .orElseGet(
                () ->
                    Stream.of(options.text("pilots").split(",", -1))
                        .map(id -> context.plugins().get(Pilot.class, id))
                        .toList());
    List<ScreenPilot> screened = new ArrayList<>();
    List<Candidate> others = new ArrayList<>();
    for (Pilot pilot : pilots) {
      if (pilot instanceof ScreenPilot own) {
        screened.add(own);
      } else {
        pilot
            .propose(
                new PilotRequest(
                    sketch.data(),
                    sketch.moments(),
                    request.clusters(),
                    request.seed().split(pilot.id()),
                    context))
            .stream()
            .filter(candidate -> candidate.partition().clusters() == request.clusters())
            .forEach(others::add);
      }
    }
    if (screened.isEmpty() && others.isEmpty()) {
      throw new InputException(
          "the pilot '"
              + pilots.get(0).id()
              + "' offers no partition of these data; choose another");
    }
    return Search.run(
        Screen.of(sketch.data(), sketch.moments(), context),
        request.clusters(),
        screened,
        others,
        options.integer("refinements", 0),
        request.seed());
  }

  static Exploration byEvidence(Sketch sketch, Search search) {
    return new Exploration(sketch, search, search.best(), false);
  }

  /** Takes the {@link BroadChoice}. */
  static Exploration byVariance(Sketch sketch, Search search, Seed seed) {
    return new Exploration(
        sketch,
        search,
        Refinement.score(search.screen(), List.of(BroadChoice.of(sketch, search, seed))).get(0),
        true);
  }

  static boolean unitsCompare(ColumnMoments moments) {
    double[] variance = Vectors.pick(moments.variance(), moments.varying());
    Vectors.scale(variance, 1 / Vectors.sum(variance));
    return 1 / Vectors.dot(variance, variance)
        >= Math.max(COMPARABLE * variance.length, Math.min(FEWEST, variance.length / 3.0));
  }
}
