package io.tvs.core.tree;

import io.tvs.core.choose.Proposal;
import io.tvs.core.choose.Proposals;
import io.tvs.core.rows.Group;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A group in the tree.
 *
 * @param split how it was divided; empty for a leaf
 * @param children one for each part of the split
 * @param fallback how a leaf would be split if K called for it
 */
public record Node(
    Group group,
    Optional<Split> split,
    List<Node> children,
    Optional<Proposals.Fallback> fallback) {
  /** Returns the tree that some splits make of a group. */
  static Node of(Group group, Map<Group, Split> splits, Map<Group, Proposals.Fallback> fallbacks) {
    Optional<Split> split = Optional.ofNullable(splits.get(group));
    List<Group> parts = split.map(own -> own.division().parts()).orElse(List.of());
    return new Node(
        group,
        split,
        parts.stream().map(part -> of(part, splits, fallbacks)).toList(),
        Optional.ofNullable(parts.isEmpty() ? fallbacks.get(group) : null));
  }

  /** Returns this group and all below it, each before its children. */
  public Stream<Node> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Node::all));
  }

  List<Node> leaves() {
    return all().filter(node -> node.children.isEmpty()).toList();
  }

  /** Returns, for each leaf, the ids of the rows that the split above it labelled as its own. */
  public List<int[]> solvedRows() {
    return children.stream()
        .flatMap(
            child ->
                child.children.isEmpty()
                    ? split.stream()
                        .map(
                            own ->
                                Vectors.pick(
                                    own.ids(),
                                    own.result().partition().members(child.group.part())))
                    : child.solvedRows().stream())
        .toList();
  }

  public List<Split> splits() {
    return all().flatMap(node -> node.split.stream()).toList();
  }

  /** Returns the leaves that can be split, those with the best case first. */
  List<Proposal> fallbacks() {
    return all()
        .flatMap(node -> node.fallback.stream())
        .sorted(Comparator.comparingDouble(fallback -> -fallback.gain()))
        .map(Proposals.Fallback::proposal)
        .toList();
  }
}
