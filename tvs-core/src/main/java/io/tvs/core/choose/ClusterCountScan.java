package io.tvs.core.choose;

import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.judge.GaussianJudge;
import io.tvs.core.propose.density.GapTest;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.graph.SpectralEmbedding;
import io.tvs.numerics.support.partition.Descent;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.partition.WardTree;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The best partition for each of many values of K, and the choice among them. Modularity, which
 * stops rising once the neighbour graph has no more communities, leads; but it cannot tell 24 clean
 * clusters from 12 pairs of them, so a larger K wins if gaps separate nearly all of its clusters.
 */
final class ClusterCountScan {
  /**
   * Any further cluster can find a direction of its own, so the likelihood has less say than in the
   * judge.
   */
  private static final double LIKELIHOOD = 0.3;

  /** What a cluster must earn. From 0.25 to 0.35 does as well. */
  private static final double PRICE = 0.29;

  /** The scan ends after this many values of K in a row fail to raise the score. */
  private static final int PATIENCE = 3;

  /** The merge that would undo a clean K costs this many times the one before it. */
  private static final double JUMP = 1.5;

  private static final double NEARLY_ALL = 0.9;
  private static final int STARTS = 3;
  private static final int TREE_ROWS = 1000;

  private final Embedding embedding;
  private final Context context;
  private final Seed seed;
  private final List<Normalisation> tables;
  private final Matrix scores;
  private final GaussianJudge judge;
  private final WardTree tree;
  private final TreeMap<Integer, Rung> rungs = new TreeMap<>();
  private final Rung chosen;

  ClusterCountScan(Embedding embedding, int most, Seed seed) {
    this.embedding = embedding;
    this.seed = seed;
    context = embedding.context();
    tables = embedding.tables();
    scores = embedding.components(tables.get(0)).scores();
    judge = new GaussianJudge(scores, embedding.graph(tables.get(0), Geometry.PLAIN));
    tree = new WardTree(scores, TREE_ROWS, context.kernels(), seed);
    Rung best = rung(2);
    for (int k = 3; k <= Math.min(most, best.clusters() + PATIENCE); k++) {
      context.progress("choosing k", k - 2, best.clusters() + PATIENCE - 1);
      best = rung(k).score() > best.score() ? rung(k) : best;
    }
    int least = best.clusters();
    chosen =
        IntStream.rangeClosed(least + 1, most)
            .filter(k -> tree.jump(k, 0) >= JUMP)
            .boxed()
            .max(Comparator.comparingDouble(k -> tree.jump(k, 0)))
            .map(this::rung)
            .filter(this::isClean)
            .orElse(best);
  }

  Rung chosen() {
    return chosen;
  }

  /** Returns every K tried, in increasing order. */
  List<Rung> rungs() {
    return List.copyOf(rungs.values());
  }

  private boolean isClean(Rung rung) {
    return areNearlyAllDistinct(
        GapTest.of(scores, Optional.empty(), Labels.of(rung.partition()), context.kernels()));
  }

  static boolean areNearlyAllDistinct(List<Gap> gaps) {
    return gaps.stream().filter(Gap::distinct).count() >= NEARLY_ALL * gaps.size();
  }

  Rung rung(int k) {
    return rungs.computeIfAbsent(
        k,
        unused -> {
          Matrix top = embedding.components(tables.get(tables.size() - 1)).scores();
          List<Supplier<Partition>> pilots =
              List.of(
                  () -> KMeans.improve(scores, tree.cut(k)),
                  () ->
                      Descent.race(
                          Geometry.HALF_WHITENED.points(scores, scores.columns()),
                          k,
                          STARTS,
                          seed.split(k)),
                  () ->
                      Descent.race(
                          Geometry.HALF_WHITENED.points(top, 2 * k + 1), k, STARTS, seed.split(k)),
                  () ->
                      SpectralEmbedding.cluster(
                          embedding.graph(tables.get(0), Geometry.HALF_WHITENED),
                          k,
                          context.kernels(),
                          seed.split(k)));
          Partition best =
              judge
                  .rank(
                      context
                          .workers()
                          .map(pilots.size(), p -> new Candidate("", pilots.get(p).get())),
                      context.workers())
                  .get(0)
                  .partition();
          return new Rung(best, score(judge.score(best), judge.likelihood(best), k));
        });
  }

  /** Returns the score of K clusters, given the judge's and the likelihood within it. */
  static double score(double judged, double likelihood, int k) {
    return judged - (1 - LIKELIHOOD) * likelihood - PRICE * k;
  }

  record Rung(Partition partition, double score) {
    int clusters() {
      return partition.clusters();
    }
  }
}
