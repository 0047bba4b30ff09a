package io.tvs.numerics.support.partition;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Draws as many rows from a small cluster as from a large one. */
public final class Balanced {
  private Balanced() {}

  /** Returns at most {@code each} rows of every cluster, in increasing order. */
  public static int[] rows(Partition partition, int each, Seed seed) {
    return rows(partition, c -> each, seed);
  }

  /** Returns at most {@code most(c)} rows of each cluster c, in increasing order. */
  public static int[] rows(Partition partition, IntUnaryOperator most, Seed seed) {
    return IntStream.range(0, partition.clusters())
        .flatMap(
            c ->
                Arrays.stream(
                    Vectors.pick(
                        partition.members(c),
                        Vectors.sample(partition.size(c), most.applyAsInt(c), seed.split(c)))))
        .sorted()
        .toArray();
  }

  /** Returns the clusters of some rows, numbered by first appearance among those. */
  public static Partition among(Partition partition, int[] rows) {
    return Partition.of(Vectors.pick(partition.labels(), rows));
  }
}
