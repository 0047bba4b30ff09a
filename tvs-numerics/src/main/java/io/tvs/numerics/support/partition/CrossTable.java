package io.tvs.numerics.support.partition;

import io.tvs.api.InputException;
import io.tvs.api.Partition;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/** How the clusters of two partitions of the same samples overlap. */
public final class CrossTable {
  private CrossTable() {}

  /** Returns how many samples each cluster of {@code rows} shares with each of {@code columns}. */
  public static int[][] of(Partition rows, Partition columns) {
    return of(rows.labels(), rows.clusters(), columns);
  }

  /** As {@link #of(Partition, Partition)}, for labels that may leave clusters empty. */
  public static int[][] of(int[] labels, int clusters, Partition columns) {
    if (labels.length != columns.samples()) {
      throw new InputException(
          "cannot compare partitions of "
              + labels.length
              + " and "
              + columns.samples()
              + " samples");
    }
    int[][] table = new int[clusters][columns.clusters()];
    for (int i = 0; i < labels.length; i++) {
      table[labels[i]][columns.label(i)]++;
    }
    return table;
  }

  /** Returns the column in which most of each row lies. */
  public static int[] homes(int[][] table) {
    return Arrays.stream(table)
        .mapToInt(row -> Vectors.argmax(Arrays.stream(row).asDoubleStream().toArray()))
        .toArray();
  }
}
