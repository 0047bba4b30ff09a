package io.tvs.core.divide;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A group of rows in the tree of splits. It is a leaf until it is given parts, and those are only a
 * proposal until it is given a split.
 */
final class Node {
  private final int[] rows;
  private final Seed seed;
  private final int depth;
  private Optional<Partition> proposed = Optional.empty();
  private Optional<Split> split = Optional.empty();
  private List<Node> children = List.of();

  Node(int[] rows, Seed seed) {
    this(rows, seed, 0);
  }

  private Node(int[] rows, Seed seed, int depth) {
    this.rows = rows;
    this.seed = seed;
    this.depth = depth;
  }

  /** Returns how many groups lie above this one. */
  int depth() {
    return depth;
  }

  /** Returns the group's rows among all that are clustered, in increasing order. */
  int[] rows() {
    return rows;
  }

  /** Returns a seed that depends on the group's place in the tree alone. */
  Seed seed() {
    return seed;
  }

  Optional<Split> split() {
    return split;
  }

  List<Node> children() {
    return children;
  }

  void propose(Partition parts) {
    proposed = Optional.of(parts);
    children =
        IntStream.range(0, parts.clusters())
            .mapToObj(c -> new Node(Vectors.pick(rows, parts.members(c)), seed.split(c), depth + 1))
            .toList();
  }

  /** Returns the parts, if no split has yet decided on them. */
  Optional<Partition> proposed() {
    return proposed;
  }

  /** What was found below the proposed parts stands if the split has the same ones. */
  void divide(Split by) {
    if (!proposed.equals(Optional.of(by.parts()))) {
      propose(by.parts());
    }
    proposed = Optional.empty();
    split = Optional.of(by);
  }

  /** Returns the highest groups whose parts are only proposed. */
  Stream<Node> undecided() {
    return proposed.isPresent() ? Stream.of(this) : children.stream().flatMap(Node::undecided);
  }

  /** Returns this group and all below it, each before its children. */
  List<Node> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(child -> child.all().stream()))
        .toList();
  }

  List<Node> leaves() {
    return all().stream().filter(node -> node.children.isEmpty()).toList();
  }

  List<Split> splits() {
    return all().stream().flatMap(node -> node.split.stream()).toList();
  }

  /** Returns the leaf of each row. This must be the root. */
  Partition partition() {
    int[] labels = new int[rows.length];
    List<Node> leaves = leaves();
    for (int c = 0; c < leaves.size(); c++) {
      for (int row : leaves.get(c).rows) {
        labels[row] = c;
      }
    }
    return Partition.of(labels);
  }
}
