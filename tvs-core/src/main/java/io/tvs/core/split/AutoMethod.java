package io.tvs.core.split;

import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Options;
import io.tvs.core.embedding.Embeddings;
import io.tvs.core.loop.SelectionLoop;
import io.tvs.core.noise.Weighting;
import io.tvs.core.search.Search;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The default method. docs/method.md gives its stages, and docs/accuracy.md what each adds. */
public final class AutoMethod implements ClusteringMethod {
  public static final String ID = "auto";

  /** Returns the options of the loop and of dividing, which every split of a tree reads. */
  public static Options optionsIn(Context context) {
    return context.options(new AutoMethod());
  }

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "Judges among many pilots, then runs the paper's loop from the best";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "pilots",
            "components,neighbours,communities," + Search.DEFAULT_PILOTS,
            "The pilots whose candidates compete"),
        new Option(
            "refinements",
            Integer.toString(Search.STEPS),
            "The most steps that a sparse candidate climbs its evidence"),
        new Option(
            "choice",
            "auto",
            "evidence takes the best sparse candidate, and variance the best broad one; auto lets"
                + " the data decide"),
        new Option("rounds", "4", "The rounds of the loop; 0 keeps the whole shortlist"),
        new Option("epsilon", "0.9", "The selector's epsilon; a smaller one drops more features"),
        new Option(
            "tolerance",
            "0.01",
            "Of the final solve; a smaller one tightens the certificate, not the labels"),
        new Option("divide", "true", "Whether groups are searched again for clusters within them"),
        new Option(
            "mixture",
            "true",
            "Whether the boundaries between the solver's clusters allow for unequal sizes"));
  }

  /**
   * Wild samples are set aside already, and a margin for corrupt ones would leave the test no power
   * on a small cluster. The level is the one that the paper has for text: a stricter one would drop
   * faint features and rare words that help.
   */
  @Override
  public Map<String, String> defaults() {
    return Map.of("robust-mmd.corrupted", "0", "thompson.level", "0.3");
  }

  @Override
  public Set<Stage> stages() {
    return EnumSet.allOf(Stage.class);
  }

  @Override
  public boolean followsGuides() {
    return true;
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    Context context = request.context();
    Options options = context.options(this);
    Embeddings embeddings = Embeddings.of(request);
    Starts starts = new StartRanking(request, options, embeddings).rank();
    Start start = starts.best();
    Weighting weighting = start.noise().fit(embeddings.sketch(), start.partition(), context);
    SelectionLoop.Outcome outcome =
        ShortlistLoop.run(request, embeddings.sketch(), start.partition(), weighting);
    return starts
        .describe(
            FinalSolve.run(request, options, embeddings.sketch(), starts, weighting, outcome),
            request)
        .withAlternatives(Views.of(request, embeddings, starts.ranked()));
  }
}
