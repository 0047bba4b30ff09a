package io.tvs.core.split;

import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.core.embedding.Embeddings;
import io.tvs.core.guide.GuidedStart;
import io.tvs.core.guide.Guides;
import io.tvs.core.judge.Judge;
import io.tvs.core.noise.CorrelatedNoise;
import io.tvs.core.noise.IndependentNoise;
import io.tvs.core.noise.NoiseModel;
import io.tvs.core.noise.WordNoise;
import io.tvs.core.search.ClippedData;
import io.tvs.core.search.Scored;
import io.tvs.core.search.Search;
import io.tvs.core.search.Shortlist;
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
  static Starts of(
      Starts starts, Supplier<List<Start>> broad, Guides guides, Embeddings embeddings) {
    // Among many weak candidates, one would fit a few guides by chance.
    Set<Partition> strong =
        starts.search().stream()
            .flatMap(search -> search.ranked().stream())
            .filter(scored -> scored.evidence() > Search.OVERWHELMING)
            .map(Scored::partition)
            .collect(Collectors.toSet());
    Optional<Start> sparse =
        starts.ranked().stream()
            .filter(
                start ->
                    !isBroad(start)
                        && (start.equals(starts.best()) || strong.contains(start.partition())))
            .filter(start -> guides.right(start.partition()) >= BORNE_OUT * guides.size())
            .max(Comparator.comparingInt(start -> guides.right(start.partition())));
    if (sparse.isPresent()) {
      return starts.guidedTo(
          sparse.get(), (double) guides.right(sparse.get().partition()) / guides.size());
    }
    List<Start> known = starts.ranked().stream().filter(GuidedRanking::isBroad).toList();
    List<Start> voters =
        known.isEmpty()
            ? Stream.concat(broad.get().stream(), starts.ranked().stream()).toList()
            : starts.ranked();
    Judge judge = Judge.of(embeddings);
    List<Judge.Judged> judged =
        judge.rank(
            voters.stream().map(start -> new Candidate(start.origin(), start.partition())).toList(),
            embeddings.context().workers());
    NoiseModel noise = embeddings.holdsWords() ? new WordNoise() : new CorrelatedNoise();
    return GuidedStart.of(embeddings, judged, guides)
        .map(
            guided ->
                starts.guidedTo(
                    sharpened(guided, guides, embeddings)
                        .orElse(
                            new Start("the guides and the candidates", guided.partition(), noise)),
                    guided.accuracy()))
        .orElse(starts);
  }

  /**
   * Where no candidate fits the guides, their split may lie in a few features. It then climbs its
   * evidence, and stands if it is sparse and still fits them.
   */
  private static Optional<Start> sharpened(
      GuidedStart guided, Guides guides, Embeddings embeddings) {
    if (guided.voted() >= SETTLED || !embeddings.isWide() || embeddings.holdsWords()) {
      return Optional.empty();
    }
    Sketch sketch = embeddings.sketch();
    Context context = embeddings.context();
    int k = guided.partition().clusters();
    Search search =
        Search.run(
            ClippedData.of(sketch.data(), sketch.moments(), context),
            k,
            List.of(),
            List.of(new Candidate("the guides", guided.partition())),
            Search.STEPS,
            new Seed(1));
    Partition best = search.best().partition();
    boolean sparse =
        Shortlist.of(search.best(), search.screen(), sketch.data().columns()).features().length
            <= StartRanking.SPARSE * k;
    return sparse && search.isOverwhelming() && guides.right(best) >= SETTLED * guides.size()
        ? Optional.of(new Start("the guides", best, new IndependentNoise(Optional.of(search))))
        : Optional.empty();
  }

  private static boolean isBroad(Start start) {
    return start.noise().kind() == Noise.CORRELATED || start.noise().kind() == Noise.MULTINOMIAL;
  }
}
