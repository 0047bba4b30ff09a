package io.tvs.core.divide;

import io.tvs.api.CountEvidence;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.core.run.Run;
import io.tvs.core.search.Refinement;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Gram;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Coarser and finer levels of a tree, beside the one chosen. */
final class TreeLevels {
  /** Coarser levels have these shares of the chosen K. The first split is one more. */
  private static final double[] COARSER = {0.75, 0.5, 0.25};

  /** The finer level splits this share of the clusters. */
  private static final double FINER = 0.25;

  private TreeLevels() {}

  /**
   * Returns the case for each level. It goes on joining {@code cut}, which stands at the chosen
   * one.
   */
  static ClusterCount of(Tree tree, Cut cut, Matrix points, Sketch sample, Run run) {
    int k = cut.clusters();
    Map<Integer, Partition> levels = new TreeMap<>();
    Partition finer = tree.divider().finer(cut.partition(), (int) Math.ceil(FINER * k));
    levels.put(finer.clusters(), finer);
    levels.put(k, cut.partition());
    IntStream.concat(
            Arrays.stream(COARSER).mapToInt(share -> (int) Math.round(share * k)),
            IntStream.of(tree.divider().root().children().size()))
        .filter(count -> count >= 2 && count < k)
        .boxed()
        .sorted(Comparator.reverseOrder())
        .forEach(
            count -> {
              cut.joinDownTo(count);
              levels.put(count, cut.partition());
            });
    Gram gram = Gram.of(points.gatherRows(sample.rows(), run.workers()), run.context().kernels());
    List<Partition> partitions = List.copyOf(levels.values());
    return new ClusterCount(
        k,
        "gaps",
        run.workers()
            .map(
                partitions.size(),
                l -> {
                  Partition level = partitions.get(l);
                  Partition seen = Balanced.among(level, sample.rows());
                  return new CountEvidence(
                      level.clusters(),
                      Refinement.evidence(sample.data(), sample.moments(), seen, run.workers()),
                      gram.silhouette(seen),
                      new Cut(points, level).separation(),
                      Optional.of(level));
                }));
  }
}
