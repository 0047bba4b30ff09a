package io.tvs.core.choose;

import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.TableColumns;
import io.tvs.api.spi.Transform;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.embedding.TableValues;
import io.tvs.core.judge.Contenders;
import io.tvs.core.judge.GaussianCloudTest;
import io.tvs.core.judge.Judge;
import io.tvs.core.noise.IndependentNoise;
import io.tvs.core.noise.NoiseModel;
import io.tvs.core.paper.transform.FactorTransform;
import io.tvs.core.paper.transform.IdentityTransform;
import io.tvs.core.propose.Pilots;
import io.tvs.core.propose.sparse.Refinement;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.core.rows.Guides;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.rows.Sketch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Ranks the pilots' candidates. The judge sees only leading components, so it cannot weigh a sparse
 * candidate; those win where the noise is independent, or where the broad ones have found nothing.
 */
final class StartRanking {
  /**
   * The transform that is tried, if it is present, where the features are correlated within
   * clusters.
   */
  private static final String ESTIMATOR = "isee";

  /** Its time grows as n·p², and this much takes about a second. Its error grows with p over n. */
  private static final double ESTIMATE_COST = 2e8;

  private static final int FEATURES_PER_SAMPLE = 4;

  /** The best broad candidates, if there are any, climb beside the sparse ones. */
  private static final int RIVALS = 3;

  /** A candidate that rests on more features than this for each cluster is not a sparse one. */
  static final int SPARSE = 60;

  private final MethodRequest request;
  private final Context context;
  private final Embedding embedding;
  private final Sketch sketch;
  private final Pilots pilots;
  private final Preference preference;
  private final Transform transform;
  private final Guides guides;
  private Contenders contenders = Contenders.NONE;

  StartRanking(GroupSample group, Pilots pilots, Preference preference) {
    this.pilots = pilots;
    this.preference = preference;
    request = group.request();
    embedding = group.embedding();
    context = request.context();
    sketch = embedding.sketch();
    transform = context.choose(Transform.class, IdentityTransform.ID);
    guides = group.guides().among(group.sketchIds());
  }

  Starts rank() {
    context.progress("search", 0, 1);
    Starts starts =
        switch (preference) {
          case EVIDENCE -> byEvidence();
          case VARIANCE -> byJudge();
          case AUTO -> byTheData();
        };
    if (starts.ranked().isEmpty()) {
      throw pilots.offerNothing();
    }
    if (!transform.id().equals(IdentityTransform.ID)) {
      starts =
          starts.after(
              List.of(
                  new TransformSearch(request, sketch, pilots, transform).against(starts.best())));
    }

    return guides.size() == 0
        ? starts.among(starts.best().isBroad() ? contenders : Contenders.NONE)
        : GuidedRanking.of(starts, this::broad, guides, embedding);
  }

  private Starts byEvidence() {
    Starts sparse = sparse(List.of());
    return sparse.ranked().isEmpty() ? new Starts(broad(), Optional.empty(), false) : sparse;
  }

  private Starts byJudge() {
    List<Start> broad = broad();
    return broad.isEmpty() ? sparse(broad) : new Starts(broad, Optional.empty(), false);
  }

  private Starts byTheData() {
    if (embedding.holdsWords()) {
      return byJudge();
    }
    if (embedding.table().isPresent()) {
      return new Starts(broad(faint(embedding.table().get().columns())), Optional.empty(), false);
    }
    if (mayBeIndependent(embedding, request.clusters())
        && standard().overNoise(0) <= SparseSearch.CORRELATED) {
      Starts sparse = sparse(List.of());
      return leavesIndependentNoise(sparse)
          ? sparse
          : underCorrelation(broad(), Optional.of(sparse));
    }
    List<Start> broad = broad();
    if (mayBeIndependent(embedding, request.clusters()) && explainCorrelation(broad)) {
      Starts sparse = sparse(broad);
      return leavesIndependentNoise(sparse)
          ? sparse.after(unclipped(broad, sparse.best()))
          : underCorrelation(broad, Optional.of(sparse));
    }
    return underCorrelation(broad, Optional.empty());
  }

  /**
   * Among many idle attributes a faint signal turns no component, so the sparse pilots propose too.
   */
  private List<Candidate> faint(TableColumns table) {
    if (table.attributes().size() < Embedding.WIDE) {
      return List.of();
    }
    Sketch apart = TableValues.onePerFamily(table, sketch.data(), context.workers());
    return pilots.search(apart.data(), apart.moments(), List.of(), request).stream()
        .flatMap(search -> search.ranked().stream())
        .limit(RIVALS)
        .map(scored -> new Candidate(scored.origin(), scored.partition()))
        .toList();
  }

  /**
   * The judge's order stands, unless its best only cuts up a cloud and a sparse search finds more.
   */
  private Starts underCorrelation(List<Start> broad, Optional<Starts> searched) {
    if (!broad.isEmpty()
        && GaussianCloudTest.isClear(
            embedding, broad.get(0).partition(), request.seed().split("excess"))) {
      return new Starts(broad, searched.flatMap(Starts::search), false);
    }
    Starts sparse = searched.orElseGet(() -> sparse(broad));
    Starts starts = new Starts(broad, sparse.search(), false).after(hidden(sparse));
    return starts.ranked().isEmpty() ? new Starts(sparse.ranked(), sparse.search(), false) : starts;
  }

  /** The centres explain at most K − 1 components, so the next must not stand out. */
  static boolean mayBeIndependent(Embedding embedding, int clusters) {
    return embedding.isWide()
        && embedding.components(Normalisation.STANDARD).overNoise(clusters - 1)
            <= SparseSearch.INDEPENDENT;
  }

  /** Returns whether no component stands out within the clusters of one of the best candidates. */
  private boolean explainCorrelation(List<Start> broad) {
    return broad.isEmpty()
        || broad.stream()
            .limit(RIVALS)
            .anyMatch(
                start ->
                    standard().within(start.partition(), context.kernels()).overNoise(0)
                        <= SparseSearch.CORRELATED);
  }

  private static boolean leavesIndependentNoise(Starts sparse) {
    return sparse
        .search()
        .filter(search -> search.correlation() <= SparseSearch.INDEPENDENT)
        .isPresent();
  }

  /**
   * The search clips its data, which hides how far out a small cluster lies. The judge's choice may
   * hold one.
   */
  private List<Start> unclipped(List<Start> broad, Start sparse) {
    ToDoubleFunction<Start> evidence =
        start -> Refinement.evidence(PartSums.of(sketch, start.partition(), context.workers()));
    return broad.stream()
        .limit(1)
        .filter(
            start ->
                evidence.applyAsDouble(start)
                    > evidence.applyAsDouble(sparse) + SparseSearch.OVERWHELMING)
        .map(
            start ->
                new Start(
                    start.origin(), start.partition(), new IndependentNoise(Optional.empty())))
        .toList();
  }

  /**
   * Returns the sparse candidates, plain and under factors, that are more than noise; best first.
   */
  private List<Start> hidden(Starts sparse) {
    List<TransformSearch.Trial> trials = new ArrayList<>();
    if (sparse.search().filter(SparseSearch::isOverwhelming).isPresent()) {
      trials.add(TransformSearch.Trial.of(sparse.best(), sketch, request));
    }
    if (transform.id().equals(IdentityTransform.ID)
        && sparse.search().filter(SparseSearch::isCorrelated).isPresent()) {
      new TransformSearch(
              request, sketch, pilots, context.plugins().get(Transform.class, FactorTransform.ID))
          .ifOverwhelming()
          .ifPresent(trials::add);
      int[] varying = sketch.moments().varying();
      boolean affordable =
          embedding.isWide()
              && varying.length <= FEATURES_PER_SAMPLE * sketch.rows().length
              && (double) sketch.rows().length * varying.length * varying.length <= ESTIMATE_COST;
      if (affordable
          && trials.stream()
              .filter(this::isSparse)
              .noneMatch(trial -> trial.separation().isClear())) {
        context.plugins().all(Transform.class).stream()
            .filter(present -> present.id().equals(ESTIMATOR))
            .flatMap(
                estimator ->
                    new TransformSearch(request, sketch, pilots, estimator).ifClear().stream())
            .forEach(trials::add);
      }
    }

    return trials.stream()
        .filter(this::isSparse)
        .sorted(Comparator.comparingDouble(trial -> -trial.separation().gain()))
        .map(TransformSearch.Trial::start)
        .toList();
  }

  /**
   * Returns the broad pilots' candidates, the most central of the judge's best first, and the rest
   * in its order.
   */
  private List<Start> broad() {
    return broad(List.of());
  }

  private List<Start> broad(List<Candidate> rivals) {
    List<Candidate> candidates =
        new ArrayList<>(pilots.proposeBroad(embedding, request.clusters(), request.seed()));
    candidates.addAll(rivals);

    if (candidates.isEmpty()) {
      return List.of();
    }
    Judge judge = Judge.of(embedding);
    List<Judge.Judged> ranked =
        new ArrayList<>(
            judge.rank(
                context
                    .workers()
                    .map(
                        candidates.size(),
                        c ->
                            new Candidate(
                                candidates.get(c).origin(),
                                judge.climb(candidates.get(c).partition()))),
                context.workers()));
    contenders = Contenders.of(ranked);
    ranked.add(0, ranked.remove(contenders.central()));
    return ranked.stream()
        .map(judged -> Start.broad(judged.candidate().origin(), judged.partition(), embedding))
        .toList();
  }

  /** Runs the sparse search, with the best of {@code broad} climbing beside its own candidates. */
  private Starts sparse(List<Start> broad) {
    List<Candidate> rivals =
        broad.stream()
            .limit(RIVALS)
            .map(start -> new Candidate(start.origin(), start.partition()))
            .toList();
    Optional<SparseSearch> search = pilots.search(sketch.data(), sketch.moments(), rivals, request);
    NoiseModel noise = new IndependentNoise(search);
    return new Starts(
        search.stream()
            .flatMap(done -> done.ranked().stream())
            .map(scored -> new Start(scored.origin(), scored.partition(), noise))
            .toList(),
        search,
        rivals.isEmpty() && pilots.areRepeatable());
  }

  private boolean isSparse(TransformSearch.Trial trial) {
    return trial.features() <= SPARSE * request.clusters();
  }

  private Components standard() {
    return embedding.components(Normalisation.STANDARD);
  }
}
