package io.tvs.core.auto;

import io.tvs.api.Preprocessing;
import io.tvs.api.SparseMatrix;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.core.search.NullSearch;
import io.tvs.core.search.Search;
import io.tvs.core.transform.IdentityTransform;
import io.tvs.numerics.support.Sketch;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The default method. docs/method.md gives its stages, and docs/accuracy.md what each adds. */
public final class AutoMethod implements ClusteringMethod {
  /**
   * ISEE is suggested only where it can work: its memory grows as p², and its error with p over n.
   */
  private static final int ESTIMABLE_FEATURES = 10_000;

  private static final int FEATURES_PER_SAMPLE = 20;

  @Override
  public String id() {
    return "auto";
  }

  @Override
  public String description() {
    return "Searches many pilots, confirms the best one's features by Thompson sampling, and solves"
        + " the SDP";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("pilots", Search.DEFAULT_PILOTS, "The pilots whose candidates compete"),
        new Option(
            "refinements",
            Integer.toString(Search.STEPS),
            "The most steps that a candidate climbs its evidence"),
        new Option(
            "choice",
            "auto",
            "Choose by evidence, or by k-means weighted by variance; auto takes variance for"
                + " correlated features"),
        new Option("rounds", "40", "The most rounds of reward tests"),
        new Option("epsilon", "0.8", "The selector's epsilon; a smaller one drops more features"),
        new Option("mixture", "true", "Whether the final labels allow for unequal cluster sizes"));
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    Context context = request.context();
    Options options = context.options(this);
    Transform transform = context.choose(Transform.class, IdentityTransform.ID);
    TransformRequest input =
        new TransformRequest(
            request.data(),
            request.moments(),
            request.precision(),
            request.seed().split("transform"),
            context);
    Transform.Session session = transform.open(input);
    Sketch sketch =
        Search.sketch(
            request.data(), request.moments(), request.clusters(), request.seed(), context);
    Exploration exploration =
        choose(request, options, sketch, Exploration.search(sketch, request, options));
    Finish plain =
        new Finish(
            request, options, exploration, new IdentityTransform().open(input).initial(), false);
    boolean text =
        request.preprocessing() == Preprocessing.TFIDF
            && context.chosen(Pilot.class).isEmpty()
            && !Finish.isTestNamed(context);
    Optional<MethodResult> topics =
        text && request.data() instanceof SparseMatrix words
            ? Topics.fit(words, request)
            : Optional.empty();
    MethodResult result = topics.orElseGet(plain::run);
    if (!transform.id().equals(IdentityTransform.ID)) {
      Innovation innovation = new Innovation(session, request, options);
      Separation without = Separation.of(result, request);
      result = Separation.guard(transform, innovation.fit(without), result, without, request);
      exploration =
          transform.id().equals(result.details().get("transform_used"))
              ? innovation.exploration()
              : exploration;
    } else if (!text
        && exploration.search().isCorrelated()
        && context.chosen(Transform.class).isEmpty()
        && request.data().columns()
            <= Math.min(ESTIMABLE_FEATURES, (long) FEATURES_PER_SAMPLE * request.data().rows())) {
      context.warn(
          "The features are strongly correlated within clusters, which can hide clusters or imitate"
              + " them. Try --covariance isee.");
    }
    Search search = exploration.search();
    // The null must repeat the search, which it can only do for the pilots of a screen.
    if (context.chosen(Pilot.class).isEmpty()
        && options.text("pilots").equals(Search.DEFAULT_PILOTS)
        && options.integer("refinements", 0) == Search.STEPS) {
      result = result.withStructure(NullSearch.test(search, request.seed()));
    }
    return result
        .withAlternatives(Views.of(request, exploration, result.partition()))
        .withDetail(
            "choice",
            topics.isPresent() ? "likelihood" : exploration.broad() ? "variance" : "evidence")
        .withDetail(
            "residual_correlation", String.format(Locale.ROOT, "%.2f", search.correlation()));
  }

  private static Exploration choose(
      MethodRequest request, Options options, Sketch sketch, Search search) {
    Context context = request.context();
    String rule = options.choice("choice", "auto", "evidence", "variance");
    boolean correlated = rule.equals("auto") && search.isCorrelated();
    if (rule.equals("variance") || (correlated && Exploration.unitsCompare(sketch.moments()))) {
      return Exploration.byVariance(sketch, search, request.seed());
    }
    if (correlated) {
      context.warn(
          "A few features hold most of the variance, so every feature was put on one scale. For raw"
              + " intensities or counts, try --preprocess log1p or counts.");
    }
    return Exploration.byEvidence(sketch, search);
  }
}
