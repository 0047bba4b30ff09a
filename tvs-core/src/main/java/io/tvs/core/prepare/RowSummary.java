package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * What one pass tells about each sample.
 *
 * @param filled the number of varying features that are not zero
 * @param radius the distance from the mean
 * @param key a fixed random projection. Equal rows have equal keys, and its order survives a change
 *     of units or of origin
 */
record RowSummary(int[] filled, double[] radius, double[] key) {

  /** Enough to keep the threads busy, and few enough that each one's buffers cost nothing. */
  private static final int CHUNKS = 16;

  static RowSummary of(DataMatrix data, ColumnMoments moments, Workers workers) {
    int n = data.rows();
    int[] varying = moments.varying();
    double[] weights = new double[data.columns()];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.stream(varying)
        .forEach(j -> weights[j] = random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1));
    RowSummary summary = new RowSummary(new int[n], new double[n], new double[n]);
    double[] mean = moments.mean();
    double length = Arrays.stream(varying).mapToDouble(j -> mean[j] * mean[j]).sum();
    workers.forRanges(
        n,
        n / CHUNKS + 1,
        (from, to) -> {
          Nonzeros row = new Nonzeros(data);
          for (int i = from; i < to; i++) {
            summary.add(i, row, row.read(i), weights, mean, length, varying.length);
          }
        });
    return summary;
  }

  /** Returns the rows by their radius. Radii that differ by rounding alone go by the key. */
  int[] farthestFirst() {
    int[] byKey = Vectors.descending(key);
    double unit = Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(radius));
    return Vectors.pick(
        byKey,
        Vectors.descending(
            Arrays.stream(byKey).mapToDouble(i -> (float) (radius[i] / unit)).toArray()));
  }

  private void add(
      int i,
      Nonzeros row,
      int count,
      double[] weights,
      double[] mean,
      double length,
      int features) {
    int[] columns = row.columns();
    double[] values = row.values();
    int used = 0;
    double projection = 0;
    double squares = 0;
    double covered = 0;
    for (int e = 0; e < count; e++) {
      int j = columns[e];
      if (weights[j] != 0) {
        used++;
        projection += weights[j] * values[e];
        squares += (values[e] - mean[j]) * (values[e] - mean[j]);
        covered += mean[j] * mean[j];
      }
    }
    filled[i] = used;
    key[i] = projection;
    // With no zero in the row, the difference below would be rounding error alone.
    radius[i] = Math.sqrt(squares + (used == features ? 0 : Math.max(0, length - covered)));
  }
}
