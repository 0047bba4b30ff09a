package io.tvs.core.divide;

import io.tvs.api.Partition;
import io.tvs.numerics.support.linear.Vectors;
import java.util.stream.IntStream;

/** Whether two partitions tell one story, at a coarser and a finer level. */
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
    double[][] table = table(fine, coarse);
    double[] shared = new double[coarse.clusters()];
    double[] sent = new double[coarse.clusters()];
    for (int f = 0; f < table.length; f++) {
      int c = Vectors.argmax(table[f]);
      shared[c] += table[f][c];
      sent[c] += fine.size(f);
    }
    return IntStream.range(0, shared.length)
        .allMatch(c -> shared[c] >= WHOLE * (sent[c] + coarse.size(c) - shared[c]));
  }

  /** Returns how many samples each cluster of {@code rows} shares with each of {@code columns}. */
  static double[][] table(Partition rows, Partition columns) {
    double[][] table = new double[rows.clusters()][columns.clusters()];
    for (int i = 0; i < rows.samples(); i++) {
      table[rows.label(i)][columns.label(i)]++;
    }
    return table;
  }
}
