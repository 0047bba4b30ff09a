package io.tvs.core.describe;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.SiblingMarker;
import io.tvs.api.TreeGroup;
import io.tvs.core.assess.Labelling;
import io.tvs.core.divide.Answer;
import io.tvs.core.divide.Branch;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes the tree: its groups, and what parts each from its siblings. */
final class Family {
  /** Features named for a group in each direction, and for a pair of siblings. */
  private static final int NAMED = 10;

  /** A feature with less than this share of the best one's contrast marks another sibling. */
  private static final double FAINT = 0.25;

  private final Answer answer;
  private final Profiles profiles;
  private final Labelling all;
  private final List<String> names;

  /** The final number, from 1, of each of the method's clusters. */
  private final int[] numbers;

  /** Each feature's spread within clusters. */
  private final double[] spreads;

  /** The median spread, which keeps a feature that barely varies from leading. */
  private final double floor;

  Family(Answer answer, Profiles profiles, Labelling all) {
    this.answer = answer;
    this.profiles = profiles;
    this.all = all;
    names = answer.kept().scaled().raw().featureNames();
    numbers = new int[all.partition().clusters()];
    IntStream.range(0, numbers.length).forEach(c -> numbers[all.methodsNumber(c)] = c + 1);
    ColumnMoments moments = answer.kept().moments();
    spreads = new double[names.size()];
    Arrays.setAll(
        spreads,
        j -> Math.sqrt(moments.variance()[j] * Math.max(1e-12, 1 - profiles.effects()[j])));
    floor = Vectors.median(Vectors.pick(spreads, moments.varying()));
  }

  List<TreeGroup> groups() {
    List<TreeGroup> groups = new ArrayList<>();
    groups.add(group(1, 0, answer.tree(), List.of(), List.of()));
    addChildren(answer.tree(), 1, groups);
    return groups;
  }

  List<SiblingMarker> siblingMarkers() {
    return siblingMarkers(answer.tree(), all.centres().means())
        .sorted(Comparator.comparingInt(SiblingMarker::cluster))
        .toList();
  }

  private void addChildren(Branch parent, int number, List<TreeGroup> groups) {
    List<Branch> children =
        parent.children().stream()
            .sorted(
                Comparator.comparingInt(
                    child ->
                        Arrays.stream(Vectors.pick(numbers, child.clusters())).min().orElseThrow()))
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
              .mapToDouble(j -> difference(child.clusters(), siblings, j) / (spreads[j] + floor))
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
    List<Integer> clusters =
        Arrays.stream(Vectors.pick(numbers, branch.clusters())).sorted().boxed().toList();
    return new TreeGroup(
        number,
        parent,
        clusters.stream().mapToInt(c -> all.partition().size(c - 1)).sum(),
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
    double[] own = centres.row(numbers[cluster] - 1);
    return Arrays.stream(among)
        .filter(other -> other != cluster)
        .boxed()
        .min(
            Comparator.comparingDouble(
                other -> Vectors.squaredDistance(centres, numbers[other] - 1, own)))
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
                ? difference(own, other, j) / (spreads[j] + floor)
                : 0);
    return Arrays.stream(Markers.best(contrasts, answer.request().groups()))
        .limit(NAMED)
        .mapToObj(
            j ->
                new SiblingMarker(
                    numbers[cluster],
                    numbers[sibling],
                    names.get(j),
                    profiles.shown().get(cluster, j),
                    profiles.shown().get(sibling, j),
                    difference(own, other, j) / spreads[j]));
  }

  private double difference(int[] clusters, int[] others, int column) {
    return mean(clusters, column) - mean(others, column);
  }

  private double mean(int[] clusters, int column) {
    double sum = 0;
    double size = 0;
    for (int c : clusters) {
      sum += profiles.sums().get(c, column);
      size += profiles.partition().size(c);
    }
    return sum / size;
  }
}
