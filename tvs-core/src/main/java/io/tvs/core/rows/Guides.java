package io.tvs.core.rows;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Assignment;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The samples whose class is known.
 *
 * @param rows in increasing order
 * @param classes the class of each, from 0
 */
public record Guides(int[] rows, int[] classes) {

  /** Takes each row's class, or −1. */
  public static Guides of(int[] byRow) {
    int[] rows = IntStream.range(0, byRow.length).filter(i -> byRow[i] >= 0).toArray();
    return new Guides(rows, Vectors.pick(byRow, rows));
  }

  public int size() {
    return rows.length;
  }

  /** Returns one more than the largest class. */
  public int classCount() {
    return Arrays.stream(classes).max().orElse(-1) + 1;
  }

  /** Returns at most {@code each} guides of every class. */
  public Guides thinned(int each) {
    int[] places = Balanced.rows(Partition.of(classes), each, new Seed(1));
    return new Guides(Vectors.pick(rows, places), Vectors.pick(classes, places));
  }

  /** Returns the guides among some rows, given in increasing order, by their places there. */
  public Guides among(int[] some) {
    int[] present =
        IntStream.range(0, size()).filter(g -> Arrays.binarySearch(some, rows[g]) >= 0).toArray();
    return new Guides(
        Arrays.stream(present).map(g -> Arrays.binarySearch(some, rows[g])).toArray(),
        Vectors.pick(classes, present));
  }

  /**
   * Returns the classes with more than half of their guides among some rows, given in increasing
   * order.
   */
  public int[] mostlyAmong(int[] some) {
    int[] lead = new int[classCount()];
    IntStream.range(0, size())
        .forEach(g -> lead[classes[g]] += Arrays.binarySearch(some, rows[g]) >= 0 ? 1 : -1);
    return IntStream.range(0, lead.length).filter(c -> lead[c] > 0).toArray();
  }

  /** Returns the guides of some classes, given in increasing order and numbered by their places. */
  public Guides ofClasses(int[] kept) {
    int[] present =
        IntStream.range(0, size())
            .filter(g -> Arrays.binarySearch(kept, classes[g]) >= 0)
            .toArray();
    return new Guides(
        Vectors.pick(rows, present),
        Arrays.stream(present).map(g -> Arrays.binarySearch(kept, classes[g])).toArray());
  }

  /**
   * Returns how many guides of each class lie in each cluster. It has at least as many columns as
   * rows.
   */
  public int[][] table(Labels partition) {
    int[][] table = new int[classCount()][Math.max(classCount(), partition.clusters())];
    for (int g = 0; g < rows.length; g++) {
      table[classes[g]][partition.label(rows[g])]++;
    }
    return table;
  }

  /**
   * Returns each cluster's class, or −1, under the one-to-one matching that puts the most guides
   * right.
   */
  public int[] matching(Partition partition) {
    return Arrays.copyOf(Assignment.owners(table(Labels.of(partition))), partition.clusters());
  }

  /** Returns the class with the most guides in each cluster, or −1 if it has none. */
  public int[] leaders(Labels clusters) {
    int[][] table = table(clusters);
    return IntStream.range(0, clusters.clusters())
        .map(
            c ->
                IntStream.range(0, table.length)
                    .filter(k -> table[k][c] > 0)
                    .reduce((a, b) -> table[b][c] > table[a][c] ? b : a)
                    .orElse(-1))
        .toArray();
  }

  /** Returns how many guides that matching puts right. */
  public int right(Partition partition) {
    return (int) Assignment.bestTotal(table(Labels.of(partition)));
  }
}
