package io.tvs.core.tree;

import io.tvs.core.rows.Group;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A group of the final clusters, as the tree has it.
 *
 * @param clusters in the answer's numbering
 * @param split the one that divided it; none if it is one cluster
 */
public record Branch(int[] clusters, Optional<Split> split, List<Branch> children) {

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
          .map(c -> new Branch(new int[] {c}, Optional.empty(), List.of()))
          .toList();
    }
    List<Branch> children =
        node.children().stream().flatMap(child -> below(child, held).stream()).toList();
    return children.size() < 2
        ? children
        : List.of(
            new Branch(
                children.stream().flatMapToInt(child -> Arrays.stream(child.clusters)).toArray(),
                node.split(),
                children));
  }

  /** Returns the columns that its own split selected. */
  public int[] selected() {
    return split.map(own -> own.result().selection().features()).orElse(new int[0]);
  }

  /** Returns this group and all below it, each before its children. */
  public Stream<Branch> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Branch::all));
  }

  /** Returns the clusters, numbered from 1 and in increasing order. */
  public List<Integer> numbers() {
    return Arrays.stream(clusters).map(c -> c + 1).sorted().boxed().toList();
  }

  /**
   * Returns the place of the child that holds each of all {@code k} clusters, or 0 if none does.
   */
  public int[] parts(int k) {
    int[] parts = new int[k];
    IntStream.range(0, children.size())
        .forEach(part -> Arrays.stream(children.get(part).clusters).forEach(c -> parts[c] = part));
    return parts;
  }
}
