package io.tvs.numerics.support.partition;

import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Joins the closest two of some items, again and again. Only each item's few nearest are
 * candidates, so the linkage may be costly.
 */
public final class Agglomeration {
  /** An item that may join none of this many nearest others is taken to stand alone. */
  private static final int NEIGHBOURS = 3;

  private Agglomeration() {}

  /** How items are compared and joined. Items must be distinct objects. */
  public interface Linkage<T> {
    /** Returns a quick, symmetric distance. Items at an infinite one are never joined. */
    double distance(T first, T second);

    /** Returns what joining two near items costs. The least goes first. */
    default double cost(T first, T second) {
      return distance(first, second);
    }

    /** Returns whether the pair whose turn it is may be joined. */
    default boolean allows(T first, T second) {
      return true;
    }

    T join(T first, T second);
  }

  /** Returns what is left once there are {@code least} items, or no two may be joined. */
  public static <T> List<T> join(List<T> items, int least, Linkage<T> linkage) {
    int k = items.size();
    List<T> current = new ArrayList<>(items);
    double[][] distances = new double[k][k];
    double[][] costs = new double[k][k];
    BitSet left = new BitSet();
    for (int a = 0; a < k; a++) {
      measure(a, current, left, distances, costs, linkage);
      left.set(a);
    }
    while (left.cardinality() > least) {
      int[] best = {};
      double lowest = Double.POSITIVE_INFINITY;
      for (int a = left.nextSetBit(0); a >= 0; a = left.nextSetBit(a + 1)) {
        for (int b : nearest(distances[a])) {
          int first = Math.min(a, b);
          int second = Math.max(a, b);
          if (Double.isNaN(costs[first][second])) {
            costs[first][second] = linkage.cost(current.get(first), current.get(second));
          }
          if (costs[first][second] < lowest) {
            lowest = costs[first][second];
            best = new int[] {first, second};
          }
        }
      }
      if (best.length == 0) {
        break;
      }
      if (!linkage.allows(current.get(best[0]), current.get(best[1]))) {
        costs[best[0]][best[1]] = Double.POSITIVE_INFINITY;
        continue;
      }
      current.set(best[0], linkage.join(current.get(best[0]), current.get(best[1])));
      left.clear(best[1]);
      for (double[] row : distances) {
        row[best[1]] = Double.POSITIVE_INFINITY;
      }
      measure(best[0], current, left, distances, costs, linkage);
    }
    return left.stream().mapToObj(current::get).toList();
  }

  private static <T> void measure(
      int a,
      List<T> items,
      BitSet others,
      double[][] distances,
      double[][] costs,
      Linkage<T> linkage) {
    for (int b = others.nextSetBit(0); b >= 0; b = others.nextSetBit(b + 1)) {
      distances[a][b] = a == b ? 0 : linkage.distance(items.get(a), items.get(b));
      distances[b][a] = distances[a][b];
      costs[Math.min(a, b)][Math.max(a, b)] = Double.NaN;
    }
    distances[a][a] = Double.POSITIVE_INFINITY;
  }

  private static int[] nearest(double[] distances) {
    double[] rest = distances.clone();
    Vectors.scale(rest, -1);
    int[] nearest = new int[NEIGHBOURS];
    for (int found = 0; found < NEIGHBOURS; found++) {
      nearest[found] = Vectors.argmax(rest);
      if (rest[nearest[found]] == Double.NEGATIVE_INFINITY) {
        return Arrays.copyOf(nearest, found);
      }
      rest[nearest[found]] = Double.NEGATIVE_INFINITY;
    }
    return nearest;
  }
}
