package io.tvs.core.describe;

import io.tvs.api.Matrix;
import io.tvs.api.SiblingMarker;
import io.tvs.api.TreeGroup;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Branch;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes the tree: its groups, and what parts each from its siblings. */
final class TreeDescription {
  /** Features named for a group in each direction, and for a pair of siblings. */
  private static final int NAMED = 10;

  /** A feature with less than this share of the best one's contrast marks another sibling. */
  private static final double FAINT = 0.25;

  private final Answer answer;
  private final MarkerOrder order;
  private final Profiles profiles;
  private final List<String> names;
  private final Branch tree;

  /** Each feature's spread within clusters. */
  private final double[] spreads;

  /** The median spread, which keeps a feature that barely varies from leading. */
  private final double floor;

  TreeDescription(Answer answer, Profiles profiles) {
    this.answer = answer;
    order = new MarkerOrder(answer, profiles);
    this.profiles = profiles;
    names = answer.kept().scaled().raw().featureNames();
    tree = Branch.of(answer.cut());
    spreads = IntStream.range(0, names.size()).mapToDouble(profiles::spread).toArray();
    floor = Vectors.median(Vectors.pick(spreads, answer.kept().moments().varying()));
  }

  List<TreeGroup> groups() {
    List<TreeGroup> groups = new ArrayList<>();
    groups.add(group(1, 0, tree, List.of(), List.of()));
    addChildren(tree, 1, groups);
    return groups;
  }

  List<SiblingMarker> siblingMarkers() {
    return siblingMarkers(tree, answer.cut().rule().mixture().centres())
        .sorted(Comparator.comparingInt(SiblingMarker::cluster))
        .toList();
  }

  private void addChildren(Branch parent, int number, List<TreeGroup> groups) {
    List<Branch> children =
        parent.children().stream()
            .sorted(
                Comparator.comparingInt(
                    child -> Arrays.stream(child.clusters()).min().orElseThrow()))
            .toList();
    for (Branch child : children) {
      int[] siblings =
          children.stream()
              .filter(other -> !other.equals(child))
              .flatMapToInt(other -> Arrays.stream(other.clusters()))
              .toArray();
      int[] columns = parent.selected();
      double[] contrasts =
          Arrays.stream(columns)
              .mapToDouble(
                  j -> profiles.difference(child.clusters(), siblings, j) / (spreads[j] + floor))
              .toArray();
      groups.add(
          group(
              groups.size() + 1,
              number,
              child,
              strongest(columns, contrasts, 1),
              strongest(columns, contrasts, -1)));
      addChildren(child, groups.size(), groups);
    }
  }

  private TreeGroup group(
      int number, int parent, Branch branch, List<String> high, List<String> low) {
    List<Integer> clusters = branch.numbers();
    return new TreeGroup(
        number,
        parent,
        clusters.stream().mapToInt(c -> answer.sizes()[c - 1]).sum(),
        clusters,
        high,
        low);
  }

  private List<String> strongest(int[] columns, double[] contrasts, int sign) {
    double least = FAINT * Vectors.largestMagnitude(contrasts);
    return Arrays.stream(
            Vectors.descending(Arrays.stream(contrasts).map(contrast -> sign * contrast).toArray()))
        .takeWhile(f -> sign * contrasts[f] > least)
        .limit(NAMED)
        .mapToObj(f -> names.get(columns[f]))
        .toList();
  }

  private Stream<SiblingMarker> siblingMarkers(Branch parent, Matrix centres) {
    return parent.children().stream()
        .flatMap(
            child ->
                child.children().isEmpty()
                    ? against(
                        child.clusters()[0],
                        nearest(child.clusters()[0], parent.clusters(), centres))
                    : siblingMarkers(child, centres));
  }

  private int nearest(int cluster, int[] among, Matrix centres) {
    double[] own = centres.row(cluster);
    return Arrays.stream(among)
        .filter(other -> other != cluster)
        .boxed()
        .min(Comparator.comparingDouble(other -> Vectors.squaredDistance(centres, other, own)))
        .orElseThrow();
  }

  private Stream<SiblingMarker> against(int cluster, int sibling) {
    int[] own = {cluster};
    int[] other = {sibling};
    double[] contrasts = new double[spreads.length];
    Arrays.setAll(
        contrasts,
        j ->
            answer.kept().moments().varies(j)
                ? profiles.difference(own, other, j) / (spreads[j] + floor)
                : 0);
    return Arrays.stream(order.best(contrasts, cluster, other, NAMED))
        .mapToObj(
            j ->
                new SiblingMarker(
                    cluster + 1,
                    sibling + 1,
                    names.get(j),
                    profiles.shown().get(cluster, j),
                    profiles.shown().get(sibling, j),
                    profiles.effect(own, other, j)));
  }
}
