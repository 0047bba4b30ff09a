package io.tvs.core.divide;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.core.assess.DensityDip;
import io.tvs.core.assess.GapTest;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Joins the leaves of a tree, those that overlap most first. How far apart two clusters lie, in
 * their own spreads, does not depend on their sizes; so the halves of a large type are joined
 * before a small type is lost.
 */
final class Cut {
  /** Rows of each cluster that show how far apart it lies from another. */
  private static final int ROWS_EACH = 300;

  /** Only clusters this near in rank are compared in earnest. */
  private static final int NEIGHBOURS = 3;

  private final Matrix points;
  private final Partition leaves;

  /** The clusters so far, by their first leaf. */
  private final Map<Integer, Cluster> clusters = new TreeMap<>();

  private final Map<List<Cluster>, Pair> pairs = new HashMap<>();

  /** The cluster of each leaf. */
  private final int[] owners;

  Cut(Matrix points, Partition leaves) {
    this.points = points;
    this.leaves = leaves;
    owners = Vectors.range(leaves.clusters());
    double[][] centres = Points.centres(points, leaves);
    for (int c = 0; c < centres.length; c++) {
      clusters.put(c, Cluster.of(c, leaves.members(c), centres[c]));
    }
  }

  int clusters() {
    return clusters.size();
  }

  Partition partition() {
    return Partition.of(Vectors.pick(owners, leaves.labels()));
  }

  /** Returns how far apart the closest two clusters lie, in their spreads. */
  double separation() {
    return closest(pair -> true).map(Pair::separation).orElse(0.0);
  }

  /**
   * Joins neighbours that no gap parts, until {@code least} clusters are left. A split high in the
   * tree may have cut a cluster that it could not see.
   */
  void joinFragments(int least) {
    joinWhile(least, pair -> !pair.gap());
  }

  /** Joins the closest clusters until {@code count} are left. */
  void joinDownTo(int count) {
    joinWhile(count, pair -> true);
  }

  private void joinWhile(int least, Predicate<Pair> joinable) {
    while (clusters.size() > least) {
      Optional<Pair> next = closest(joinable);
      if (next.isEmpty()) {
        return;
      }
      Cluster first = next.get().first();
      Cluster second = next.get().second();
      clusters.remove(second.number());
      clusters.put(first.number(), first.plus(second));
      Arrays.setAll(
          owners, leaf -> owners[leaf] == second.number() ? first.number() : owners[leaf]);
    }
  }

  private Optional<Pair> closest(Predicate<Pair> among) {
    return clusters.values().stream()
        .flatMap(
            one ->
                clusters.values().stream()
                    .filter(other -> other.number() != one.number())
                    .sorted(Comparator.comparingDouble(one::squaredDistance))
                    .limit(NEIGHBOURS)
                    .map(
                        other ->
                            one.number() < other.number()
                                ? List.of(one, other)
                                : List.of(other, one)))
        .map(both -> pairs.computeIfAbsent(both, unused -> compare(both.get(0), both.get(1))))
        .filter(among)
        .min(Comparator.comparingDouble(Pair::separation));
  }

  private Pair compare(Cluster first, Cluster second) {
    double[] direction = second.centre().clone();
    Vectors.addScaled(first.centre(), -1, direction);
    double[] low = along(first, direction);
    double[] high = along(second, direction);
    double separation =
        Vectors.dot(direction, direction)
            / Math.max(Double.MIN_NORMAL, (spread(low) + spread(high)) / 2);
    return new Pair(
        first,
        second,
        separation,
        DensityDip.evidence(low, high, 1) > GapTest.allowance(low.length + high.length, 1));
  }

  private double[] along(Cluster cluster, double[] direction) {
    return Arrays.stream(cluster.drawn())
        .mapToDouble(
            i -> Vectors.dot(points.values(), i * direction.length, direction, 0, direction.length))
        .toArray();
  }

  private static double spread(double[] line) {
    double[] deviations = line.clone();
    Vectors.centre(deviations);
    return Math.sqrt(Vectors.dot(deviations, deviations) / line.length);
  }

  private record Pair(Cluster first, Cluster second, double separation, boolean gap) {}

  private record Cluster(int number, int[] rows, int[] drawn, double[] centre) {
    static Cluster of(int number, int[] rows, double[] centre) {
      return new Cluster(
          number,
          rows,
          Vectors.pick(rows, Vectors.sample(rows.length, ROWS_EACH, new Seed(number))),
          centre);
    }

    Cluster plus(Cluster other) {
      double share = (double) other.rows.length / (rows.length + other.rows.length);
      double[] mean = new double[centre.length];
      Arrays.setAll(mean, d -> (1 - share) * centre[d] + share * other.centre[d]);
      return of(
          number, IntStream.concat(Arrays.stream(rows), Arrays.stream(other.rows)).toArray(), mean);
    }

    double squaredDistance(Cluster other) {
      return Vectors.squaredDistance(Matrix.wrap(1, centre.length, centre), 0, other.centre);
    }
  }
}
