package io.tvs.core.guide;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Assignment;
import io.tvs.numerics.support.partition.Balanced;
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

  /** Returns how many guides of each class lie in each cluster. */
  public int[][] table(Partition partition) {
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
    return Arrays.copyOf(Assignment.owners(table(partition)), partition.clusters());
  }

  /** Returns how many guides that matching puts right. */
  public int right(Partition partition) {
    return (int) Assignment.bestTotal(table(partition));
  }
}
