package io.tvs.core.divide;

import io.tvs.api.Partition;
import io.tvs.numerics.support.partition.CrossTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A group of the final clusters, as the tree has it.
 *
 * @param clusters in the answer's numbering
 * @param selected the columns that its own split selected; none if it is one cluster
 */
public record Branch(int[] clusters, int[] selected, List<Branch> children) {

  /**
   * Returns the tree of some clusters. One that holds several leaves stands where most of it lies,
   * and a group left with one child gives way to it.
   */
  static Branch of(Node root, Partition clusters) {
    Map<Node, List<Integer>> held = new HashMap<>();
    Partition leaves = root.partition();
    Node[] byNumber = new Node[leaves.clusters()];
    root.leaves().forEach(leaf -> byNumber[leaves.label(leaf.rows()[0])] = leaf);
    int[] homes = CrossTable.homes(CrossTable.of(clusters, leaves));
    for (int c = 0; c < homes.length; c++) {
      held.computeIfAbsent(byNumber[homes[c]], leaf -> new ArrayList<>()).add(c);
    }
    return below(root, held).get(0);
  }

  private static List<Branch> below(Node node, Map<Node, List<Integer>> held) {
    if (node.children().isEmpty()) {
      return held.getOrDefault(node, List.of()).stream()
          .map(c -> new Branch(new int[] {c}, new int[0], List.of()))
          .toList();
    }
    List<Branch> children =
        node.children().stream().flatMap(child -> below(child, held).stream()).toList();
    return children.size() < 2
        ? children
        : List.of(
            new Branch(
                children.stream().flatMapToInt(child -> Arrays.stream(child.clusters)).toArray(),
                node.split().orElseThrow().selected(),
                children));
  }

  /** Returns the columns that any split at or below this group selected. */
  IntStream allSelected() {
    return IntStream.concat(
        Arrays.stream(selected), children.stream().flatMapToInt(Branch::allSelected));
  }
}
