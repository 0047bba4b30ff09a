package io.tvs.core.tree;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.core.propose.density.DensityDip;
import io.tvs.core.propose.density.GapTest;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Agglomeration;
import io.tvs.numerics.support.partition.Centroids;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins clusters, those that overlap most first. How far apart two clusters lie, in their own
 * spreads, does not depend on their sizes; so the halves of a large type are joined before a small
 * type is lost.
 */
final class Joining {
  /** Rows of each cluster that show how far apart it lies from another. */
  private static final int ROWS_EACH = 300;

  private final Matrix points;
  private final List<Cluster> start;

  /**
   * Takes a sample of each cluster.
   *
   * @param populations each cluster's true size
   * @param classes each cluster's known class, or −1. Two classes are never joined
   */
  Joining(Matrix points, Labels labels, int[] populations, int[] classes) {
    this.points = points;
    Matrix centres = labels.centres(points);
    start =
        IntStream.range(0, labels.clusters())
            .mapToObj(
                c ->
                    new Cluster(
                        List.of(c), labels.members(c), populations[c], centres.row(c), classes[c]))
            .toList();
  }

  /** Joins the closest clusters until {@code count} are left, and returns where each went. */
  int[] downTo(int count) {
    return join(count, (first, second) -> true);
  }

  /**
   * Joins neighbours that no gap separates, down to {@code least}, and returns where each went. A
   * split high in the tree may have cut a cluster that it could not see.
   *
   * @param apart clusters that were separated with no gap on purpose, and so stay apart
   */
  int[] fragments(int least, BitSet apart) {
    Predicate<Cluster> held = cluster -> cluster.members.stream().anyMatch(apart::get);
    return join(
        least,
        (first, second) ->
            !(held.test(first) && held.test(second)) && !line(first, second).hasGap());
  }

  /** Returns how far apart the closest two clusters lie, in their spreads. */
  double separation() {
    return start.stream()
        .flatMapToDouble(
            one ->
                start.stream()
                    .filter(other -> !other.equals(one))
                    .min(Comparator.comparingDouble(one::squaredDistance))
                    .stream()
                    .mapToDouble(nearest -> line(one, nearest).separation()))
        .min()
        .orElse(0);
  }

  private int[] join(int least, BiPredicate<Cluster, Cluster> allowed) {
    List<Cluster> joined =
        Agglomeration.join(
            start,
            least,
            new Agglomeration.Linkage<>() {
              @Override
              public double distance(Cluster first, Cluster second) {
                boolean known = first.known >= 0 && second.known >= 0;
                return known && first.known != second.known
                    ? Double.POSITIVE_INFINITY
                    : first.squaredDistance(second);
              }

              @Override
              public double cost(Cluster first, Cluster second) {
                return line(first, second).separation();
              }

              @Override
              public boolean allows(Cluster first, Cluster second) {
                return allowed.test(first, second);
              }

              @Override
              public Cluster join(Cluster first, Cluster second) {
                return first.plus(second);
              }
            });
    int[] owners = new int[start.size()];
    IntStream.range(0, joined.size())
        .forEach(c -> joined.get(c).members.forEach(member -> owners[member] = c));
    return owners;
  }

  private Line line(Cluster first, Cluster second) {
    double[] direction = Vectors.difference(second.centre, first.centre);
    return new Line(
        Centroids.along(points, first.rows, direction),
        Centroids.along(points, second.rows, direction),
        Vectors.dot(direction, direction));
  }

  /** Two clusters on the line through their centres, which lie {@code distance} apart on it. */
  private record Line(double[] low, double[] high, double distance) {
    double separation() {
      return Math.min(
          Double.MAX_VALUE,
          distance / Math.max(Double.MIN_NORMAL, (spread(low) + spread(high)) / 2));
    }

    boolean hasGap() {
      return DensityDip.evidence(low, high, 1) > GapTest.allowance(low.length + high.length, 1);
    }

    private static double spread(double[] line) {
      double[] deviations = line.clone();
      Vectors.centre(deviations);
      return Math.sqrt(Vectors.dot(deviations, deviations) / line.length);
    }
  }

  record Cluster(List<Integer> members, int[] rows, int population, double[] centre, int known) {
    /** Each side keeps rows in proportion to its true size. */
    Cluster plus(Cluster other) {
      int total = population + other.population;
      double share = (double) other.population / total;
      double[] mean = new double[centre.length];
      Arrays.setAll(mean, d -> (1 - share) * centre[d] + share * other.centre[d]);
      return new Cluster(
          Stream.concat(members.stream(), other.members.stream()).toList(),
          IntStream.concat(drawn(1 - share), other.drawn(share)).toArray(),
          total,
          mean,
          Math.max(known, other.known));
    }

    double squaredDistance(Cluster other) {
      return Vectors.squaredDistance(Matrix.wrap(1, centre.length, centre), 0, other.centre);
    }

    private IntStream drawn(double share) {
      return Arrays.stream(
          Vectors.pick(
              rows,
              Vectors.sample(
                  rows.length, (int) Math.ceil(share * ROWS_EACH), new Seed(members.get(0)))));
    }
  }
}
