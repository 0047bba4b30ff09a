package io.tvs.core.choose;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.core.choose.guide.GuidedStart;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.judge.Judge;
import io.tvs.core.noise.IndependentNoise;
import io.tvs.core.propose.sparse.ClippedData;
import io.tvs.core.propose.sparse.Scored;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.core.rows.Guides;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts first the start that the guides point to. */
final class GuidedRanking {
  /**
   * A sparse start stands if it puts this share of the guides right. Components cannot see what it
   * found.
   */
  private static final double BORNE_OUT = 0.8;

  /** A partition that puts this share of the guides right leaves little to look for. */
  private static final double SETTLED = 0.9;

  private GuidedRanking() {}

  /** {@code broad} gives the broad pilots' starts, if {@code starts} lack them. */
  static Starts of(Starts starts, Supplier<List<Start>> broad, Guides guides, Embedding embedding) {
    // Among many weak candidates, one would fit a few guides by chance.
    Set<Partition> strong =
        starts.search().stream()
            .flatMap(search -> search.ranked().stream())
            .filter(scored -> scored.evidence() > SparseSearch.OVERWHELMING)
            .map(Scored::partition)
            .collect(Collectors.toSet());
    Optional<Start> sparse =
        starts.ranked().stream()
            .filter(
                start ->
                    !start.isBroad()
                        && (start.equals(starts.best()) || strong.contains(start.partition())))
            .filter(start -> guides.right(start.partition()) >= BORNE_OUT * guides.size())
            .max(Comparator.comparingInt(start -> guides.right(start.partition())));
    if (sparse.isPresent()) {
      return starts.guidedTo(
          sparse.get(), (double) guides.right(sparse.get().partition()) / guides.size());
    }
    List<Start> known = starts.ranked().stream().filter(Start::isBroad).toList();
    List<Start> voters =
        known.isEmpty()
            ? Stream.concat(broad.get().stream(), starts.ranked().stream()).toList()
            : starts.ranked();
    Judge judge = Judge.of(embedding);
    List<Judge.Judged> judged =
        judge.rank(
            voters.stream().map(start -> new Candidate(start.origin(), start.partition())).toList(),
            embedding.context().workers());

    return GuidedStart.of(embedding, judged, guides)
        .map(
            guided ->
                starts.guidedTo(
                    sharpened(guided, guides, embedding)
                        .orElse(
                            Start.broad(
                                "the guides and the candidates", guided.partition(), embedding)),
                    guided.accuracy()))
        .orElse(starts);
  }

  /**
   * Where no candidate fits the guides, their split may lie in a few features. It then climbs its
   * evidence, and stands if it is sparse and still fits them.
   */
  private static Optional<Start> sharpened(GuidedStart guided, Guides guides, Embedding embedding) {
    if (guided.voted() >= SETTLED || !embedding.isWide() || embedding.holdsWords()) {
      return Optional.empty();
    }
    Sketch sketch = embedding.sketch();
    Context context = embedding.context();
    int k = guided.partition().clusters();
    SparseSearch search =
        SparseSearch.from(
            ClippedData.of(sketch.data(), sketch.moments(), context),
            new Candidate("the guides", guided.partition()),
            new Seed(1));
    Partition best = search.best().partition();
    boolean sparse =
        Shortlist.of(search.best(), search.screen(), sketch.data().columns()).features().length
            <= StartRanking.SPARSE * k;
    return sparse && search.isOverwhelming() && guides.right(best) >= SETTLED * guides.size()
        ? Optional.of(new Start("the guides", best, new IndependentNoise(Optional.of(search))))
        : Optional.empty();
  }
}
