package io.tvs.core.auto;

import io.tvs.api.Matrix;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.Selector;
import io.tvs.core.broad.Embeddings;
import io.tvs.core.loop.Boundary;
import io.tvs.core.loop.SelectionLoop;
import io.tvs.core.noise.NoiseModel;
import io.tvs.core.noise.Weighting;
import io.tvs.core.search.Search;
import io.tvs.numerics.support.Sketch;
import java.util.List;
import java.util.Optional;

/** The default method. docs/method.md gives its stages, and docs/accuracy.md what each adds. */
public final class AutoMethod implements ClusteringMethod {
  public static final String ID = "auto";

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
            "components,neighbours,topics," + Search.DEFAULT_PILOTS,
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
        new Option(
            "mixture",
            "true",
            "Whether the boundaries between the solver's clusters allow for unequal sizes"));
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    return run(request, Embeddings.of(request)).result();
  }

  /** Fits on embeddings that the caller shares with the choice of K and the verdicts. */
  private Answer run(MethodRequest request, Embeddings embeddings) {
    Context context = request.context();
    Options options = context.options(this);
    Sketch sketch = embeddings.sketch();

    Contest contest = new Contest(request, options, embeddings);
    List<Start> ranked = contest.rank();
    Start start = ranked.get(0);

    Weighting weighting = start.noise().fit(sketch, start.partition(), context);
    SelectionLoop.Outcome outcome =
        new SelectionLoop(
                request,
                context.choose(RewardTest.class, "robust-mmd"),
                context.choose(Selector.class, "thompson"),
                options.integer("rounds", 0),
                0)
            .run(
                weighting::representation,
                weighting.shortlist().features(),
                start.partition(),
                options.fraction("epsilon"),
                () -> {});

    Answer answer = FinalSolve.run(request, options, sketch, start, weighting, outcome);
    MethodResult result =
        contest
            .describe(answer.result(), start)
            .withAlternatives(Views.of(request, embeddings, ranked));
    return new Answer(result, answer.points(), answer.noise());
  }

  /**
   * A method's result.
   *
   * @param points the samples in its projection
   * @param noise the model by which it chose and weighed features, if that is known
   */
  public record Answer(MethodResult result, Matrix points, Optional<NoiseModel> noise) {
    /** Runs any method. */
    public static Answer of(ClusteringMethod method, MethodRequest request, Embeddings embeddings) {
      if (method instanceof AutoMethod auto) {
        return auto.run(request, embeddings);
      }
      MethodResult result = Boundary.fit(method, request);
      return new Answer(
          result,
          result.projection().apply(request.data(), request.context().workers()),
          Optional.empty());
    }
  }
}
