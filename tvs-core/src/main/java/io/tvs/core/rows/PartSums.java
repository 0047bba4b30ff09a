package io.tvs.core.rows;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.api.internal.SmallClusters;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What some rows add up to.
 *
 * @param counts the rows of each part
 * @param sums K × p: the sum of each part's rows
 * @param moments of all the parts together
 */
public record PartSums(int[] counts, Matrix sums, ColumnMoments moments) {
  public static PartSums of(DataMatrix data, ColumnMoments moments, Labels parts, Workers workers) {
    return new PartSums(parts.sizes(), parts.sums(data, workers), moments);
  }

  public static PartSums of(Sketch rows, Partition parts, Workers workers) {
    return of(rows.data(), rows.moments(), Labels.of(parts), workers);
  }

  public int parts() {
    return counts.length;
  }

  public int samples() {
    return Arrays.stream(counts).sum();
  }

  /** Returns the K × p means. */
  public Matrix means() {
    Matrix means = sums.copy();
    Arrays.setAll(means.values(), e -> sums.values()[e] / counts[e / sums.columns()]);
    return means;
  }

  /**
   * Returns the share of each column's variance that lies between the parts; 0 if it is constant.
   */
  public double[] effectSizes() {
    double[] effects = new double[sums.columns()];
    int n = samples();
    for (int j : moments.varying()) {
      for (int c = 0; c < counts.length; c++) {
        double shift = sums.get(c, j) / counts[c] - moments.mean()[j];
        effects[j] += counts[c] * shift * shift;
      }
      effects[j] = Math.min(1, effects[j] / (n * moments.variance()[j]));
    }
    return effects;
  }

  /** Returns each column's variance within the parts. */
  public double[] withinVariances() {
    double[] within = effectSizes();
    Arrays.setAll(within, j -> moments.variance()[j] * (1 - within[j]));
    return within;
  }

  /** Returns the sums of these rows and some others. */
  public PartSums plus(PartSums others) {
    double share = (double) others.samples() / (samples() + others.samples());
    ColumnMoments theirs = others.moments;
    int p = sums.columns();
    ColumnMoments both =
        new ColumnMoments(new double[p], new double[p], new double[p], new double[p]);
    for (int j = 0; j < p; j++) {
      double shift = theirs.mean()[j] - moments.mean()[j];
      both.mean()[j] = moments.mean()[j] + share * shift;
      both.variance()[j] =
          (1 - share) * (moments.variance()[j] + share * shift * shift)
              + share * theirs.variance()[j];
      both.minimum()[j] = Math.min(moments.minimum()[j], theirs.minimum()[j]);
      both.maximum()[j] = Math.max(moments.maximum()[j], theirs.maximum()[j]);
    }
    Matrix total = sums.copy();
    Vectors.addScaled(others.sums.values(), 1, total.values());
    return new PartSums(
        IntStream.range(0, counts.length).map(c -> counts[c] + others.counts[c]).toArray(),
        total,
        both);
  }

  /** Returns the sums without some of the rows. The columns keep the ranges of all. */
  public PartSums without(PartSums some) {
    int n = samples();
    int m = some.samples();
    double[] mean = new double[sums.columns()];
    double[] variance = new double[mean.length];
    for (int j = 0; j < mean.length; j++) {
      double shift = some.moments.mean()[j] - moments.mean()[j];
      mean[j] = moments.mean()[j] - shift * m / (n - m);
      double left =
          (n * moments.variance()[j]
                  - m * some.moments.variance()[j]
                  - shift * shift * m * n / (n - m))
              / (n - m);
      variance[j] = left > 1e-9 * moments.variance()[j] ? left : 0;
    }
    Matrix rest = sums.copy();
    Vectors.addScaled(some.sums.values(), -1, rest.values());
    return new PartSums(
        IntStream.range(0, counts.length).map(c -> counts[c] - some.counts[c]).toArray(),
        rest,
        new ColumnMoments(mean, variance, moments.minimum(), moments.maximum()));
  }

  /** Returns the sums as a model may keep them, in which a small part has the mean of all. */
  public PartSums masked() {
    Matrix means = SmallClusters.masked(means(), counts);
    Matrix shown = sums.copy();
    Arrays.setAll(
        shown.values(),
        e ->
            SmallClusters.isSmall(counts[e / sums.columns()])
                ? means.values()[e] * counts[e / sums.columns()]
                : sums.values()[e]);
    return new PartSums(counts, shown, moments);
  }
}
