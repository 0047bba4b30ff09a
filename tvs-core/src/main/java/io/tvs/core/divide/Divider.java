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

/**
 * Grows a tree: searches each leaf on its own rows and features, down to groups with no gap inside.
 */
final class Divider {
  /** Levels at most. Each costs a few passes over its rows, and real trees have three or four. */
  private static final int DEEPEST = 10;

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

  Divider(MethodRequest request) {
    this.request = request;
    context = request.context();
    root = new Node(Vectors.range(request.data().rows()), request.seed().split("divide"));
  }

  Node root() {
    return root;
  }

  /**
   * Splits every leaf along its gaps, and then its parts. The groups of a level run side by side.
   */
  Divider grow() {
    List<Node> level = root.leaves().stream().filter(leaf -> !searched.containsKey(leaf)).toList();
    for (int depth = 0; depth < DEEPEST && !level.isEmpty(); depth++) {
      context.progress("divide", depth, depth + 2);
      List<Node> groups =
          level.stream()
              .filter(node -> node.rows().length >= 4 * GapSearch.LEAST_PART)
              .sorted(Comparator.comparingInt(node -> -node.rows().length))
              .toList();
      context.workers().forEach(groups.size(), g -> search(groups.get(g)));
      level = groups.stream().flatMap(node -> node.children().stream()).toList();
    }
    return this;
  }

  /** Returns whether nothing is left to find: the leaves cut no better than Gaussian clouds do. */
  boolean leavesAreClouds() {
    List<Node> largest =
        root.leaves().stream()
            .filter(searched::containsKey)
            .sorted(Comparator.comparingInt(node -> -node.rows().length))
            .limit(TESTED_LEAVES)
            .toList();
    List<Double> excess =
        context
            .workers()
            .map(
                largest.size(),
                l ->
                    GaussianCloudTest.excess(
                        of(largest.get(l)).space().scores(),
                        TESTED_CUT,
                        context.kernels(),
                        largest.get(l).seed()));
    double rows = largest.stream().mapToInt(node -> node.rows().length).sum();
    double mean =
        IntStream.range(0, largest.size())
            .mapToDouble(l -> excess.get(l) * largest.get(l).rows().length / rows)
            .sum();
    return mean <= CLOUD;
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
        .forEach(
            best.size(),
            b -> {
              Node leaf = best.get(b).getKey();
              leaf.divide(
                  Split.run(
                      request,
                      of(leaf).space().data(),
                      best.get(b).getValue().parts(),
                      leaf.seed()));
            });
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
    DataMatrix data =
        group.equals(root) ? request.data() : RowSubset.of(request.data(), group.rows());
    GroupSpace.of(data, group.seed(), context)
        .map(space -> look(space, group))
        .ifPresent(
            first ->
                gap(first, group)
                    .ifPresentOrElse(
                        parts -> group.divide(Split.run(request, data, parts, group.seed())),
                        () -> searched.put(group, first)));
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
    return new Searched(space, new GapSearch(space, group.seed(), context.kernels()));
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
