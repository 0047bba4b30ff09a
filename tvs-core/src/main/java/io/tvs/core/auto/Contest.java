package io.tvs.core.auto;

import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.Transform;
import io.tvs.core.broad.Embeddings;
import io.tvs.core.broad.Excess;
import io.tvs.core.broad.Judge;
import io.tvs.core.broad.Table;
import io.tvs.core.noise.CorrelatedNoise;
import io.tvs.core.noise.IndependentNoise;
import io.tvs.core.noise.NoiseModel;
import io.tvs.core.noise.WordNoise;
import io.tvs.core.search.Refinement;
import io.tvs.core.search.Search;
import io.tvs.core.search.StructureTest;
import io.tvs.core.transform.FactorTransform;
import io.tvs.core.transform.IdentityTransform;
import io.tvs.numerics.support.Components;
import io.tvs.numerics.support.Sketch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ranks the pilots' candidates. The judge sees only leading components, so it cannot weigh a sparse
 * candidate; those win where the noise is independent, or where the broad ones have found nothing.
 */
final class Contest {
  /**
   * ISEE is suggested only where it can work: its memory grows as p², and its error with p over n.
   */
  private static final int ESTIMABLE_FEATURES = 10_000;

  private static final int FEATURES_PER_SAMPLE = 20;

  /** Independent noise keeps its largest component within this of the bound for infinite data. */
  private static final double INDEPENDENT = 1.15;

  /** The best broad candidates, if there are any, climb beside the sparse ones. */
  private static final int RIVALS = 3;

  /** A candidate that rests on more features than this for each cluster is not a sparse one. */
  private static final int SPARSE = 60;

  private final MethodRequest request;
  private final Context context;
  private final Embeddings embeddings;
  private final Sketch sketch;
  private final Pilots pilots;
  private final String rule;
  private final Transform transform;
  private @Nullable List<Start> broad;
  private Optional<Search> sparse = Optional.empty();

  Contest(MethodRequest request, Options options, Embeddings embeddings) {
    this.request = request;
    this.embeddings = embeddings;
    context = request.context();
    sketch = embeddings.sketch();
    pilots = Pilots.of(options, context);
    rule = options.choice("choice", "auto", "evidence", "variance");
    transform = context.choose(Transform.class, IdentityTransform.ID);
  }

  /** Returns the starts, best first. */
  List<Start> rank() {
    context.progress("search", 0, 1);
    List<Start> ranked =
        rule.equals("auto") ? byTheData() : rule.equals("evidence") ? sparse() : broad();
    if (ranked.isEmpty()) {
      ranked = broad().isEmpty() ? sparse() : broad();
    }
    if (ranked.isEmpty()) {
      throw pilots.offerNothing();
    }
    return transform.id().equals(IdentityTransform.ID)
        ? ranked
        : join(
            List.of(new Innovation(request, sketch, pilots, transform).against(ranked.get(0))),
            ranked);
  }

  /** Adds what the contest learnt to a result that began at {@code start}. */
  MethodResult describe(MethodResult result, Start start) {
    MethodResult described =
        result
            .withDetail("pilot", start.origin())
            .withDetail("noise", start.noise().name())
            .withDetail(
                "choice",
                start.noise() instanceof WordNoise
                    ? "likelihood"
                    : start.noise() instanceof CorrelatedNoise ? "variance" : "evidence");
    if (!transform.id().equals(IdentityTransform.ID)) {
      described =
          described.withDetail(
              "transform_used",
              start.noise().name().equals(transform.id()) ? transform.id() : IdentityTransform.ID);
    }
    if (sparse.isEmpty()) {
      return described;
    }
    described =
        described.withDetail(
            "residual_correlation", String.format(Locale.ROOT, "%.2f", sparse.get().correlation()));
    return pilots.areRepeatable() && broad == null && start.noise() instanceof IndependentNoise
        ? described.withStructure(StructureTest.of(sparse.get(), request))
        : described;
  }

  private List<Start> byTheData() {
    if (embeddings.holdsWords()) {
      return broad();
    }
    // A category's own levels are perfect gaps to the judge. Only the evidence
    // knows to discount them.
    if (request.hasGroups()) {
      broad();
      return sparse();
    }
    if (embeddings.isWide()
        && looksIndependent()
        && !sparse().isEmpty()
        && sparse.orElseThrow().correlation() <= INDEPENDENT) {
      return join(unclipped(), sparse());
    }
    if (!broad().isEmpty()
        && Excess.isClear(embeddings, broad().get(0).partition(), request.seed().split("excess"))) {
      return broad();
    }
    return join(hidden(), broad());
  }

  /**
   * The search clips its data, which hides how far out a small cluster lies. The judge's choice may
   * hold one.
   */
  private List<Start> unclipped() {
    ToDoubleFunction<Start> evidence =
        start ->
            Refinement.evidence(
                sketch.data(), sketch.moments(), start.partition(), context.workers());
    return Stream.ofNullable(broad)
        .flatMap(List::stream)
        .limit(1)
        .filter(
            start ->
                evidence.applyAsDouble(start)
                    > evidence.applyAsDouble(sparse().get(0)) + Search.OVERWHELMING)
        .map(
            start ->
                new Start(
                    start.origin(), start.partition(), new IndependentNoise(Optional.empty())))
        .toList();
  }

  /**
   * Returns false if the components already show correlation within clusters, which spares a
   * search.
   */
  private boolean looksIndependent() {
    Components standard = embeddings.components(Table.STANDARD);
    // The centres explain at most K − 1 components, so the next must not stand out.
    return standard.overNoise(request.clusters() - 1) <= INDEPENDENT
        && (standard.overNoise(0) <= Search.CORRELATED
            || broad().isEmpty()
            || broad().stream()
                .limit(RIVALS)
                .anyMatch(
                    start ->
                        standard.within(start.partition(), context.kernels()).overNoise(0)
                            <= Search.CORRELATED));
  }

  /**
   * Returns the sparse candidates, plain and under factors, that are more than noise; best first.
   */
  private List<Start> hidden() {
    List<Innovation.Trial> trials = new ArrayList<>();
    if (!sparse().isEmpty() && sparse.orElseThrow().isOverwhelming()) {
      trials.add(Innovation.Trial.of(sparse().get(0), sketch, request));
    }
    if (transform.id().equals(IdentityTransform.ID)
        && sparse.filter(Search::isCorrelated).isPresent()) {
      new Innovation(
              request, sketch, pilots, context.plugins().get(Transform.class, FactorTransform.ID))
          .ifOverwhelming()
          .ifPresent(trials::add);
      int p = sketch.moments().varying().length;
      if (trials.stream().noneMatch(trial -> trial.separation().isClear())
          && p
              <= Math.min(ESTIMABLE_FEATURES, (long) FEATURES_PER_SAMPLE * request.data().rows())) {
        context.warn(
            "The features are strongly correlated within clusters, which can hide clusters or"
                + " imitate them. Try --covariance isee.");
      }
    }
    return trials.stream()
        .filter(trial -> trial.features() <= SPARSE * request.clusters())
        .sorted(Comparator.comparingDouble(trial -> -trial.separation().gain()))
        .map(Innovation.Trial::start)
        .toList();
  }

  private List<Start> broad() {
    if (broad == null) {
      List<Candidate> candidates =
          pilots.proposeBroad(embeddings, request.clusters(), request.seed());
      NoiseModel noise = embeddings.holdsWords() ? new WordNoise() : new CorrelatedNoise();
      broad =
          candidates.isEmpty()
              ? List.of()
              : Judge.of(embeddings).rank(candidates, context.workers()).stream()
                  .map(judged -> new Start(judged.candidate().origin(), judged.partition(), noise))
                  .toList();
    }
    return broad;
  }

  private List<Start> sparse() {
    if (sparse.isEmpty()) {
      List<Candidate> rivals =
          Objects.<List<Start>>requireNonNullElse(broad, List.of()).stream()
              .limit(RIVALS)
              .map(start -> new Candidate(start.origin(), start.partition()))
              .toList();
      sparse = pilots.search(sketch.data(), sketch.moments(), rivals, request);
    }
    NoiseModel noise = new IndependentNoise(sparse);
    return sparse.stream()
        .flatMap(search -> search.ranked().stream())
        .map(scored -> new Start(scored.origin(), scored.partition(), noise))
        .toList();
  }

  private static List<Start> join(List<Start> first, List<Start> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
