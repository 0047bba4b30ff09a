package io.tvs.core.divide;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Selection;
import io.tvs.core.run.Run;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.rows.Sketch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Makes one flat answer of a tree with several splits. */
final class TreeCutter {
  /** Rows on which features and levels are weighed against the clusters. */
  private static final int WEIGHED_ROWS = 1000;

  private TreeCutter() {}

  static Answer cut(Tree tree, Run run) {
    MethodRequest request = tree.values().request();
    Node root = tree.divider().root();
    Partition grown = root.partition();
    boolean free = run.settings().chooseClusters();
    if (!free) {
      tree.divider().forceUpTo(request.clusters());
    }
    JointSpace space = JointSpace.of(root.splits(), root.partition(), request);
    Cut cut =
        new Cut(space.points(), space.settle(root.partition(), request.clusters(), run.workers()));
    if (!free) {
      cut.joinDownTo(request.clusters());
    } else if (tree.first().isEmpty()) {
      cut.joinFragments(2);
    }
    Partition clusters = cut.partition();
    Branch branches = Branch.of(root, clusters);
    int[] rows =
        Balanced.rows(
            clusters,
            Math.max(2 * GapSearch.LEAST_PART, WEIGHED_ROWS / clusters.clusters()),
            run.seed().split("weighed"));
    Sketch sample = Sketch.view(request.data(), request.moments(), rows, run.workers());
    Selection selection =
        new Selection(
            branches.allSelected().distinct().sorted().toArray(),
            Shortlist.of(
                    sample.data(), sample.moments(), Balanced.among(clusters, rows), run.workers())
                .inclusion());
    MethodResult found =
        MethodResult.of(clusters, selection, space.projection())
            .withNoise(Noise.CORRELATED)
            .withTrace(root.splits().stream().flatMap(split -> split.trace().stream()).toList())
            .withAlternatives(
                tree.first().map(first -> first.found().alternatives()).orElse(List.of()))
            .withDetail(
                "pilot",
                tree.first()
                    .map(
                        first ->
                            first.found().details().getOrDefault("pilot", "the method")
                                + ", then gaps")
                    .orElse("gaps"))
            .withDetail("noise", "correlated")
            .withDetail("choice", "gaps")
            .withDetail("splits", Integer.toString(root.splits().size()));
    Optional<ClusterCount> count =
        free
            ? Optional.of(TreeLevels.of(tree, cut, space.points(), sample, run))
            : Optional.empty();
    return new Answer(
        tree.values(),
        free ? request.withClusters(clusters.clusters()) : request,
        count,
        found,
        space.points(),
        branches,
        root.split().orElseThrow().proof(),
        Answer.Source.DIVISION,
        free ? tree.supported() : supported(tree, space.points(), grown));
  }

  /** Some of the leaves that gaps gave are fragments of one cluster, which count once. */
  private static OptionalInt supported(Tree tree, Matrix points, Partition grown) {
    return tree.supported().stream()
        .map(
            leaves -> {
              Cut whole = new Cut(points, grown);
              whole.joinFragments(2);
              return whole.clusters();
            })
        .findAny();
  }
}
