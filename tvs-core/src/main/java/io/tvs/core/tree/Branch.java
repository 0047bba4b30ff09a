package io.tvs.core.tree;

import io.tvs.core.rows.Group;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A group of the final clusters, as the tree has it.
 *
 * @param clusters in the answer's numbering
 * @param selected the columns that its own split selected; none if it is one cluster
 */
public record Branch(int[] clusters, int[] selected, List<Branch> children) {

  /**
   * Returns the tree of a cut's clusters. One that holds several leaves stands at the first, and a
   * group left with one child gives way to it.
   */
  public static Branch of(Cut cut) {
    List<Node> leaves = cut.tree().root().leaves();
    Map<Group, Integer> held = new HashMap<>();
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      if (!held.containsValue(cut.owners()[leaf])) {
        held.put(leaves.get(leaf).group(), cut.owners()[leaf]);
      }
    }
    return below(cut.tree().root(), held).get(0);
  }

  private static List<Branch> below(Node node, Map<Group, Integer> held) {
    if (node.children().isEmpty()) {
      return Stream.ofNullable(held.get(node.group()))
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
                node.split().orElseThrow().result().selection().features(),
                children));
  }

  /** Returns the columns that any split at or below this group selected. */
  IntStream allSelected() {
    return IntStream.concat(
        Arrays.stream(selected), children.stream().flatMapToInt(Branch::allSelected));
  }
}
