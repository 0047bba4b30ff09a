package io.tvs.core.choose;

import io.tvs.api.CountEvidence;
import io.tvs.api.CountRule;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.core.judge.GaussianJudge;
import io.tvs.core.prepare.DataChecks;
import io.tvs.core.propose.sparse.ClippedData;
import io.tvs.core.propose.sparse.Refinement;
import io.tvs.core.propose.sparse.Scored;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Gram;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * The choice of K, by a {@link ClusterCountScan}.
 *
 * @param tried the case for each K
 */
public record ClusterCount(int clusters, CountRule rule, List<CountEvidence> tried) {
  /** The largest K of one split. Further clusters are found in its parts. */
  private static final int MOST = 60;

  /** Clusters with fewer samples on average cannot be told from chance. */
  static final int LEAST_SIZE = 4;

  /** The sparse search ends after this many values of K in a row fail to raise the evidence. */
  private static final int PATIENCE = 2;

  private static final int MOST_SEEDED = 6;
  private static final int STARTS = 4;

  /** The values of K that get labels: the chosen one and the best others. Each costs a fit. */
  private static final int PLAUSIBLE = 3;

  private static final int SILHOUETTE_ROWS = 400;

  /**
   * Tries each K from 2 to at most the number of distinct rows, and takes no fewer than {@code
   * least}. {@code rough} is the estimate of {@link LeastClusters}.
   */
  public static ClusterCount choose(Embedding embedding, int least, int rough) {
    Context context = embedding.context();
    Seed seed = embedding.seed();
    int most = most(embedding);
    boolean sparse =
        embedding.isWide()
            && !embedding.holdsWords()
            && embedding.components(Normalisation.STANDARD).overNoise(0) <= SparseSearch.CORRELATED;
    Embedding space = sparse ? selected(embedding, most, seed) : embedding;
    ClusterCountScan scan = new ClusterCountScan(space, most, seed.split("ladder"));
    int floor =
        Math.min(
            embedding.samples(),
            Math.max(least, LeastClusters.beside(rough, scan.chosen().clusters())));
    ClusterCountScan.Rung best =
        floor > scan.chosen().clusters() ? scan.rung(floor) : scan.chosen();
    int chosen = best.clusters();
    if (chosen == MOST) {
      context.warn("One split makes at most " + MOST + " clusters, and there may be more.");
    }
    return of(
        chosen,
        floor > scan.chosen().clusters()
            ? CountRule.COMMUNITIES
            : sparse ? CountRule.JUDGE_ON_SELECTED : CountRule.JUDGE,
        scan.rungs(),
        space,
        embedding.sketch());
  }

  /** Returns the largest K that one split of some data may have. */
  static int most(Embedding embedding) {
    int distinctRows =
        DataChecks.distinctRows(embedding.sketch().data(), embedding.sketch().moments(), MOST);
    return Math.max(2, Math.min(distinctRows, embedding.samples() / LEAST_SIZE));
  }

  /**
   * Returns the same case, in which the most plausible values of K, from {@code least} on, have the
   * labels of a fit.
   */
  public ClusterCount withLabels(IntFunction<Partition> fit, int least) {
    // The chosen K goes first, since its fit may have the projection that the rows were last seen
    // in.
    Map<Integer, Partition> labels = new HashMap<>();
    tried.stream()
        .filter(one -> one.clusters() >= least)
        .sorted(
            Comparator.comparing((CountEvidence one) -> one.clusters() != clusters)
                .thenComparingDouble(one -> -one.score()))
        .limit(PLAUSIBLE)
        .forEachOrdered(one -> labels.put(one.clusters(), fit.apply(one.clusters())));
    return new ClusterCount(
        clusters,
        rule,
        tried.stream()
            .map(
                one ->
                    labels.containsKey(one.clusters())
                        ? new CountEvidence(
                            one.clusters(),
                            one.evidence(),
                            one.silhouette(),
                            one.score(),
                            Optional.ofNullable(labels.get(one.clusters())))
                        : one)
            .toList());
  }

  /** Returns the embedding of the features behind the sparse partition with the most evidence. */
  private static Embedding selected(Embedding embedding, int most, Seed seed) {
    Sketch sketch = embedding.sketch();
    Context context = embedding.context();
    ClippedData screen = ClippedData.of(sketch.data(), sketch.moments(), context);
    Scored best = SparseSearch.run(screen, 2, seed).best();
    // Only the features matter here, and a K near the true one finds them, so the steps grow.
    for (int k = 3, failed = 0; k <= most && failed < PATIENCE; k = k * 3 / 2) {
      context.progress("choosing k", k - 2, most - 1);
      // The seed search is slow for many clusters, and those show in the components if at all.
      Scored next =
          k <= MOST_SEEDED
              ? SparseSearch.run(screen, k, seed).best()
              : fromComponents(embedding, screen, k);
      failed = next.evidence() > best.evidence() ? 0 : failed + 1;
      best = next.evidence() > best.evidence() ? next : best;
    }
    Workers workers = context.workers();
    Matrix points =
        Shortlist.of(best, screen, sketch.data().columns())
            .space(sketch.data(), best.partition(), workers)
            .apply(sketch.data(), workers);
    return new Embedding(
        Sketch.whole(points, points.moments(workers)),
        Preprocessing.NONE,
        Math.min(most, best.partition().clusters() * 3 / 2),
        seed,
        context);
  }

  private static Scored fromComponents(Embedding embedding, ClippedData screen, int k) {
    Matrix scores = embedding.enoughFor(k).components(Normalisation.STANDARD).scores();
    return SparseSearch.from(
            screen,
            new Candidate("", KMeans.fit(scores, k, STARTS, embedding.seed())),
            embedding.seed())
        .best();
  }

  /**
   * Returns the case for some partitions of every sample, by K. An embedding holds the samples
   * {@code rows}.
   */
  public static List<CountEvidence> measure(
      Map<Integer, Partition> partitions, int[] rows, Embedding embedding) {
    Matrix scores = embedding.components(embedding.firstTable()).scores();
    GaussianJudge judge =
        new GaussianJudge(scores, embedding.graph(embedding.firstTable(), Geometry.PLAIN));
    ToDoubleFunction<Partition> silhouette = silhouette(embedding, embedding.seed());
    return partitions.entrySet().stream()
        .map(
            entry -> {
              Partition seen = Balanced.among(entry.getValue(), rows);
              return new CountEvidence(
                  entry.getKey(),
                  Refinement.evidence(
                      PartSums.of(embedding.sketch(), seen, embedding.context().workers())),
                  silhouette.applyAsDouble(seen),
                  ClusterCountScan.score(judge.score(seen), judge.likelihood(seen), entry.getKey()),
                  Optional.of(entry.getValue()));
            })
        .toList();
  }

  private static ToDoubleFunction<Partition> silhouette(Embedding space, Seed seed) {
    Matrix scores = space.components(Normalisation.PLAIN).scores();
    int[] rows = Vectors.sample(scores.rows(), SILHOUETTE_ROWS, seed);
    Gram gram =
        Gram.of(scores.gatherRows(rows, space.context().workers()), space.context().kernels());
    return partition -> gram.silhouette(Balanced.among(partition, rows));
  }

  /** Returns the case for some partitions of a sketch, which were found in {@code space}. */
  static ClusterCount of(
      int chosen,
      CountRule rule,
      List<ClusterCountScan.Rung> rungs,
      Embedding space,
      Sketch sketch) {
    Workers workers = space.context().workers();
    ToDoubleFunction<Partition> silhouette = silhouette(space, space.seed());
    return new ClusterCount(
        chosen,
        rule,
        List.copyOf(
            workers.map(
                rungs.size(),
                r -> {
                  Partition partition = rungs.get(r).partition();
                  return new CountEvidence(
                      partition.clusters(),
                      Refinement.evidence(PartSums.of(sketch, partition, workers)),
                      silhouette.applyAsDouble(partition),
                      rungs.get(r).score(),
                      Optional.empty());
                })));
  }
}
