package io.tvs.core.choose;

import io.tvs.api.Partition;
import io.tvs.numerics.support.partition.CrossTable;
import java.util.stream.IntStream;

/** Whether one partition refines another. */
final class Nesting {
  /** A cluster is found whole at this Jaccard index. */
  private static final double WHOLE = 0.8;

  private Nesting() {}

  /**
   * Returns whether the clusters of the finer partition, each sent where most of it lies, make up
   * every cluster of the other whole.
   */
  static boolean holds(Partition one, Partition other) {
    return one.clusters() >= other.clusters() ? makesUp(one, other) : makesUp(other, one);
  }

  private static boolean makesUp(Partition fine, Partition coarse) {
    int[][] table = CrossTable.of(fine, coarse);
    int[] homes = CrossTable.homes(table);
    double[] shared = new double[coarse.clusters()];
    double[] sent = new double[coarse.clusters()];
    for (int f = 0; f < table.length; f++) {
      int c = homes[f];
      shared[c] += table[f][c];
      sent[c] += fine.size(f);
    }
    return IntStream.range(0, shared.length)
        .allMatch(c -> shared[c] >= WHOLE * (sent[c] + coarse.size(c) - shared[c]));
  }
}
