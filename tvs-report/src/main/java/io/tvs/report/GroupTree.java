package io.tvs.report;

import io.tvs.api.Clustering;
import io.tvs.api.TreeGroup;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.report.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The tree of splits, with the features that part each group from its siblings. */
record GroupTree(List<Node> children) {
  /** Features named for a group. */
  private static final int HIGH = 5;

  private static final int LOW = 2;

  /**
   * Returns the clusters, from 0, in the tree's order. Siblings then stand together, and what they
   * share shows as a block.
   */
  static int[] order(Clustering result) {
    return result.tree().isEmpty()
        ? Vectors.range(result.partition().clusters())
        : result.tree().stream()
            .filter(group -> group.clusters().size() == 1)
            .mapToInt(group -> group.clusters().get(0) - 1)
            .distinct()
            .toArray();
  }

  /** Returns the tree, or nothing if one split made all the clusters. */
  static Optional<GroupTree> of(List<TreeGroup> tree, ClusterTitles titles) {
    return tree.stream().anyMatch(group -> group.parent() > 1)
        ? Optional.of(new GroupTree(below(1, tree, titles)))
        : Optional.empty();
  }

  private static List<Node> below(int parent, List<TreeGroup> tree, ClusterTitles titles) {
    return tree.stream()
        .filter(group -> group.parent() == parent)
        .map(
            group ->
                new Node(
                    Optional.of(group.clusters())
                        .filter(held -> held.size() == 1)
                        .map(held -> Key.of(held.get(0) - 1, titles.number(held.get(0) - 1))),
                    group.clusters().size(),
                    Text.count(group.size()),
                    Stream.concat(
                            group.features().stream()
                                .limit(HIGH)
                                .map(name -> new Sign(Text.shortened(name), false)),
                            group.lowFeatures().stream()
                                .limit(LOW)
                                .map(name -> new Sign(Text.shortened(name), true)))
                        .toList(),
                    below(group.number(), tree, titles)))
        .toList();
  }

  record Node(
      Optional<Key> leaf, int clusters, String size, List<Sign> features, List<Node> children) {}

  record Sign(String name, boolean low) {}
}
