package io.tvs.core.split;

import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.Selector;
import io.tvs.core.loop.SelectionLoop;
import io.tvs.core.noise.Weighting;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;

/**
 * The paper's loop as the default method runs it: from a start, with a shortlist as its head start.
 */
public final class ShortlistLoop {
  private ShortlistLoop() {}

  /** Runs on some samples, from the partition that {@code weighting} was learnt on. */
  public static SelectionLoop.Outcome run(
      MethodRequest request, Sketch samples, Partition start, Weighting weighting) {
    Context context = request.context();
    Options options = AutoMethod.optionsIn(context);
    Representation data = weighting.widened(samples, context.workers());
    Shortlist shortlist = weighting.shortlist();
    int[] others =
        Arrays.stream(samples.moments().varying())
            .filter(j -> !shortlist.contains(j) && data.moments().varies(j))
            .toArray();
    SelectionLoop.Arms arms = new SelectionLoop.Arms(shortlist.features(), others);
    return new SelectionLoop(
            request,
            context.choose(RewardTest.class, "robust-mmd"),
            context.choose(Selector.class, "thompson"),
            options.integer("rounds", 0),
            0)
        .run(() -> data, arms, start, options.fraction("epsilon"), () -> {});
  }

  /**
   * Returns the features that the loop selected. With no rounds no test was asked, and the whole
   * shortlist stands.
   */
  public static int[] selected(SelectionLoop.Outcome outcome, Weighting weighting) {
    return outcome.trace().isEmpty()
        ? weighting.shortlist().features()
        : outcome.selection().features();
  }

  /**
   * Returns the space of the selected features or, with a warning if there are none, of the
   * shortlist.
   */
  public static Projection space(
      SelectionLoop.Outcome outcome, Weighting weighting, Context context) {
    int[] selected = selected(outcome, weighting);
    if (selected.length > 0) {
      return outcome.data().projection(selected);
    }
    context.warn(
        "No feature passed the reward test, so none is selected. The clusters are those of the"
            + " search, and rest on features that the test rejected.");
    return weighting.space();
  }
}
