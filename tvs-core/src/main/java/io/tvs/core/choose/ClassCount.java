package io.tvs.core.choose;

import io.tvs.api.CountRule;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.judge.Judge;
import io.tvs.numerics.support.partition.Descent;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The choice of K for an ordinary table. Its columns are never quite independent within classes, so
 * BIC goes on adding classes that no one can use. This takes the knee of the likelihood against log
 * K.
 */
final class ClassCount {
  /** These many classes explain about all that classes can. */
  private static final int MANY = 20;

  /**
   * To double K must explain this share of that. Shares down to 0.27 did about as well on real
   * tables.
   */
  private static final double DOUBLING = 1 / 3.0;

  private static final int STARTS = 4;

  private final Embedding embedding;
  private final Judge judge;
  private final Map<Integer, Judge.Judged> rungs = new TreeMap<>();

  private ClassCount(Embedding embedding) {
    this.embedding = embedding;
    judge = Judge.of(embedding);
  }

  /** Takes no fewer classes than {@code least}. */
  static ClusterCount choose(Embedding embedding, int least) {
    return new ClassCount(embedding).scan(least);
  }

  /** Returns the share of the {@code best} likelihood that K classes have, less their price. */
  static double score(double likelihood, double best, int k) {
    return likelihood / best - DOUBLING * Math.log(k) / Math.log(2);
  }

  private ClusterCount scan(int least) {
    int most = Math.max(least, Math.min(MANY, ClusterCount.most(embedding)));
    fit(most, least);
    // No K above this one could pay its price, even if it explained everything.
    for (int k = least + 1; k < most && score(1, 1, k) > score(chosen()); k += 2) {
      embedding.context().progress("choosing k", k - least, most - least);
      fit(k, Math.min(most, k + 1));
    }
    int chosen = chosen();
    return ClusterCount.of(
        chosen,
        CountRule.LATENT_CLASSES,
        rungs.entrySet().stream()
            // The many classes are a yardstick, and no answer to offer.
            .filter(rung -> rung.getKey() < MANY || rung.getKey() == chosen)
            .map(
                rung ->
                    new ClusterCountScan.Rung(rung.getValue().partition(), score(rung.getKey())))
            .toList(),
        embedding,
        embedding.sketch());
  }

  private int chosen() {
    return Collections.max(rungs.keySet(), Comparator.comparingDouble(this::score));
  }

  private double score(int k) {
    double best = rungs.values().stream().mapToDouble(Judge.Judged::score).max().orElseThrow();
    return score(
        Objects.requireNonNull(rungs.get(k)).score(), Math.max(best, 1.0 / embedding.samples()), k);
  }

  private void fit(int... counts) {
    Matrix scores = embedding.components(Normalisation.PLAIN).scores();
    Workers workers = embedding.context().workers();
    workers
        .map(
            counts.length,
            c -> {
              int k = counts[c];
              List<Candidate> candidates =
                  IntStream.of(k - 1, scores.columns())
                      .mapToObj(
                          count ->
                              Descent.race(
                                  Geometry.PLAIN.points(scores, count),
                                  k,
                                  STARTS,
                                  embedding.seed().split(k)))
                      .map(start -> new Candidate("", judge.climb(start)))
                      .toList();
              return judge.rank(candidates, workers).get(0);
            })
        .forEach(best -> rungs.put(best.partition().clusters(), best));
  }
}
