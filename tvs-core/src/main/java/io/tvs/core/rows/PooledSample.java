package io.tvs.core.rows;

import io.tvs.api.DataMatrix;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.List;

/**
 * Samples of several groups, as one table.
 *
 * @param ids in increasing order
 * @param labels the place of each row's group in the list
 * @param populations how many rows each group has
 */
public record PooledSample(int[] ids, DataMatrix data, Labels labels, int[] populations) {
  /** Draws up to {@code each} rows of every group, so that a rare one has as much say as any. */
  public static PooledSample of(Rows rows, List<Group> groups, int each, int[] required) {
    List<Sample> samples = rows.sample(groups, each, required);
    int[] ids =
        samples.stream().flatMapToInt(sample -> Arrays.stream(sample.ids())).sorted().toArray();
    int[] labels = new int[ids.length];
    for (int g = 0; g < samples.size(); g++) {
      for (int id : samples.get(g).ids()) {
        labels[Arrays.binarySearch(ids, id)] = g;
      }
    }
    return new PooledSample(
        ids,
        rows.sample(List.of(Group.ALL), 0, ids).get(0).data(),
        new Labels(labels, groups.size()),
        samples.stream().mapToInt(Sample::population).toArray());
  }

  /** Returns how many rows of its group each row stands for. */
  public double[] weights() {
    return Arrays.stream(labels.toArray())
        .mapToDouble(g -> (double) populations[g] / labels.size(g))
        .toArray();
  }
}
