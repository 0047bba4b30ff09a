package io.tvs.core.divide;

import io.tvs.api.DataMatrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.judge.GaussianCloudTest;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Grows a tree: searches each leaf on its own rows and features, down to groups with no gap inside.
 */
final class Divider {
  /** Levels at most. Each costs a few passes over its rows, and real trees have three or four. */
  private static final int DEEPEST = 10;

  /**
   * A larger group is decided at once, since searching its parts again would cost more than its
   * loop.
   */
  private static final int SURVEYED_ROWS = 6000;

  /** The largest leaves that stand for all in the test of whether each is one cloud. */
  private static final int TESTED_LEAVES = 4;

  /**
   * The leaves are single clouds if the judge scores cuts in them at most this much above cuts in
   * Gaussian ones. Simulated types stay below half of it, and real cells lie above it.
   */
  private static final double CLOUD = 0.3;

  /**
   * Clusters into which a leaf is cut for that test: enough to follow a curve or find a few lumps.
   */
  private static final int TESTED_CUT = 4;

  private final MethodRequest request;
  private final Context context;
  private final Node root;

  /** The search of each leaf, in which no gap was found. */
  private final Map<Node, Searched> searched = new ConcurrentHashMap<>();

  private final Map<Node, Double> excesses = new ConcurrentHashMap<>();

  Divider(MethodRequest request) {
    this.request = request;
    context = request.context();
    root = new Node(Vectors.range(request.data().rows()), request.seed().split("divide"));
  }

  Node root() {
    return root;
  }

  /**
   * Proposes parts along the gaps of every leaf, and then of those parts, and leaves the loops for
   * later.
   */
  Divider survey() {
    for (boolean more = true; more; ) {
      more = searchLeaves();
    }
    return this;
  }

  /** Splits every leaf along its gaps, and then its parts. The loop decides each split. */
  Divider grow() {
    for (boolean more = true; more; ) {
      List<Node> groups = largestFirst(root.undecided());
      context
          .workers()
          .forEach(
              groups.size(), g -> decide(groups.get(g), groups.get(g).proposed().orElseThrow()));
      more = searchLeaves() || root.undecided().findAny().isPresent();
    }
    return this;
  }

  /** Searches the new leaves side by side, and returns whether any has a gap. */
  private boolean searchLeaves() {
    List<Node> groups =
        largestFirst(
            root.leaves().stream()
                .filter(
                    leaf ->
                        !searched.containsKey(leaf)
                            && leaf.depth() < DEEPEST
                            && leaf.rows().length >= 4 * GapSearch.LEAST_PART));
    groups.stream()
        .mapToInt(Node::depth)
        .min()
        .ifPresent(depth -> context.progress("divide", depth, depth + 2));
    context.workers().forEach(groups.size(), g -> search(groups.get(g)));
    return groups.stream().anyMatch(group -> !group.children().isEmpty());
  }

  private static List<Node> largestFirst(Stream<Node> groups) {
    return groups.sorted(Comparator.comparingInt(group -> -group.rows().length)).toList();
  }

  /** Returns whether nothing is left to find: the leaves cut no better than Gaussian clouds do. */
  boolean leavesAreClouds() {
    List<Node> largest =
        largestFirst(root.leaves().stream().filter(searched::containsKey)).stream()
            .limit(TESTED_LEAVES)
            .toList();
    List<Double> excess = context.workers().map(largest.size(), l -> excess(largest.get(l)));
    double rows = largest.stream().mapToInt(node -> node.rows().length).sum();
    double mean =
        IntStream.range(0, largest.size())
            .mapToDouble(l -> excess.get(l) * largest.get(l).rows().length / rows)
            .sum();
    return mean <= CLOUD;
  }

  private double excess(Node leaf) {
    return excesses.computeIfAbsent(
        leaf,
        unused ->
            GaussianCloudTest.excess(
                of(leaf).space().scores(), TESTED_CUT, context.kernels(), leaf.seed()));
  }

  /**
   * Returns whether features move together within the largest leaf, which the paper's model rules
   * out.
   */
  boolean noiseIsCorrelated() {
    return root.leaves().stream()
        .filter(searched::containsKey)
        .max(Comparator.comparingInt(leaf -> leaf.rows().length))
        .filter(leaf -> of(leaf).space().correlated())
        .isPresent();
  }

  /**
   * Splits leaves that have no gap, those with the best case first, until there are {@code count}
   * or none can be split.
   */
  void forceUpTo(int count) {
    for (int before = 0; root.leaves().size() < count && root.leaves().size() > before; ) {
      before = root.leaves().size();
      // Half of the leaves at a time, so that a small one is split again before a large one is
      // halved.
      force(Math.min(count - before, (before + 1) / 2));
      if (root.leaves().size() < count) {
        grow();
      }
    }
  }

  private void force(int count) {
    List<Map.Entry<Node, ForcedSplit>> best = bestForced(count);
    context
        .workers()
        .forEach(best.size(), b -> decide(best.get(b).getKey(), best.get(b).getValue().parts()));
  }

  private void decide(Node group, Partition start) {
    group.divide(new SplitLoop(request, data(group), start, group.seed()).run());
  }

  private DataMatrix data(Node group) {
    return group.equals(root) ? request.data() : RowSubset.of(request.data(), group.rows());
  }

  /**
   * Returns some clusters with the splits that {@link #forceUpTo} would start from, and leaves the
   * tree as it is.
   */
  Partition finer(Partition clusters, int count) {
    int[] labels = clusters.labels();
    int next = clusters.clusters();
    for (Map.Entry<Node, ForcedSplit> split : bestForced(count)) {
      Partition parts = split.getValue().parts();
      for (int row : parts.members(parts.size(0) < parts.size(1) ? 0 : 1)) {
        labels[split.getKey().rows()[row]] = next;
      }
      next++;
    }
    return Partition.of(labels);
  }

  private List<Map.Entry<Node, ForcedSplit>> bestForced(int count) {
    return root.leaves().stream()
        .filter(searched::containsKey)
        .flatMap(
            leaf ->
                ForcedSplit.best(
                    of(leaf).space().scores(),
                    of(leaf).search().pieces(),
                    leaf.seed(),
                    context.kernels())
                    .map(split -> Map.entry(leaf, split))
                    .stream())
        .sorted(Comparator.comparingDouble(split -> -split.getValue().gain()))
        .limit(count)
        .toList();
  }

  private void search(Node group) {
    GroupSpace.of(data(group), group.seed(), context)
        .map(space -> look(space, group))
        .ifPresent(
            first ->
                gap(first, group)
                    .ifPresentOrElse(group::propose, () -> searched.put(group, first)));
    if (group.rows().length > SURVEYED_ROWS) {
      group.proposed().ifPresent(parts -> decide(group, parts));
    }
  }

  /**
   * Looks in the components, then for a type too rare to turn them, then for two that overlap in
   * them.
   */
  private Optional<Partition> gap(Searched first, Node group) {
    return first
        .parts()
        .or(
            () ->
                first
                    .space()
                    .secondLook(group.seed(), context)
                    .flatMap(second -> look(second, group).parts()))
        .or(() -> Overlap.parts(first.space(), first.search().pieces(), group.seed(), context));
  }

  private Searched look(GroupSpace space, Node group) {
    return new Searched(space, new GapSearch(space, group.seed(), context));
  }

  private Searched of(Node leaf) {
    return Objects.requireNonNull(searched.get(leaf));
  }

  private record Searched(GroupSpace space, GapSearch search) {
    Optional<Partition> parts() {
      return Optional.of(search.parts()).filter(parts -> parts.clusters() > 1);
    }
  }
}
