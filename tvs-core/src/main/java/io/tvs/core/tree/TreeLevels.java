package io.tvs.core.tree;

import io.tvs.api.CountEvidence;
import io.tvs.api.CountRule;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.choose.ClusterCount;
import io.tvs.core.propose.sparse.Refinement;
import io.tvs.core.rows.PartSums;
import io.tvs.core.rows.PooledSample;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Gram;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Coarser levels of a tree, beside the one chosen. */
final class TreeLevels {
  /** Coarser levels have these shares of the chosen K. The first split is one more. */
  private static final double[] COARSER = {0.75, 0.5, 0.25};

  private TreeLevels() {}

  /** Returns the case for each level. Its score is the separation of its closest two clusters. */
  static ClusterCount of(Cut cut, Matrix all) {
    Context context = cut.tree().sampler().context();
    Workers workers = context.workers();
    int k = cut.rule().parts();
    PooledSample few = cut.fewOfEach();
    Matrix points = all.gatherRows(few.ids(), workers);
    Joining joining = joining(points, few.labels(), few.populations());
    Map<Integer, Partition> levels = new TreeMap<>();
    levels.put(k, few.labels().partition());
    IntStream.concat(
            Arrays.stream(COARSER).mapToInt(share -> (int) Math.round(share * k)),
            IntStream.of(cut.tree().root().children().size()))
        .filter(count -> count >= 2 && count < k)
        .forEach(
            count ->
                levels.put(
                    count,
                    Partition.of(Vectors.pick(joining.downTo(count), few.labels().toArray()))));
    Gram gram = Gram.of(points, context.kernels());
    Sketch sketch = Sketch.whole(few.data(), few.data().moments(workers));
    List<Partition> partitions = List.copyOf(levels.values());
    return new ClusterCount(
        k,
        CountRule.GAPS,
        workers.map(
            partitions.size(),
            l -> {
              Partition seen = partitions.get(l);
              return new CountEvidence(
                  seen.clusters(),
                  Refinement.evidence(PartSums.of(sketch, seen, workers)),
                  gram.silhouette(seen),
                  joining(points, Labels.of(seen), seen.sizes()).separation(),
                  Optional.empty());
            }));
  }

  private static Joining joining(Matrix points, Labels labels, int[] populations) {
    int[] unknown = new int[populations.length];
    Arrays.fill(unknown, -1);
    return new Joining(points, labels, populations, unknown);
  }
}
