package io.tvs.core.noise;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Sketch;
import io.tvs.numerics.support.Vectors;
import java.util.Arrays;
import java.util.BitSet;

/**
 * How each feature sets each cluster apart: the difference of its means inside and outside, over
 * its spread within clusters plus the median such spread. The median keeps a feature that barely
 * varies from leading (Tusher, Tibshirani and Chu 2001).
 *
 * @param sums the K × p sums of each cluster
 * @param scores K × p, and 0 for a feature that does not vary
 * @param evidence the features that a spike-and-slab model takes to follow the partition
 */
public record Contrasts(Matrix sums, Matrix scores, Shortlist evidence, int[] varying) {

  static Contrasts of(Sketch samples, Partition partition, Workers workers) {
    return of(samples.sums(partition, workers), samples.moments(), partition);
  }

  public static Contrasts of(Matrix sums, ColumnMoments moments, Partition partition) {
    int n = partition.samples();
    int[] varying = moments.varying();
    double[] effects = Scores.effectSizes(sums, moments, partition);
    double[] spreads = new double[effects.length];
    Arrays.setAll(spreads, j -> Math.sqrt(moments.variance()[j] * (1 - effects[j])));
    double floor =
        Math.max(
            Vectors.median(Vectors.pick(spreads, varying)),
            1e-6 * Math.sqrt(Vectors.largestMagnitude(moments.variance())));
    Matrix scores = Matrix.zeros(sums.rows(), sums.columns());
    for (int c = 0; c < sums.rows(); c++) {
      double stretch = (double) n / Math.max(1, n - partition.size(c));
      for (int j : varying) {
        scores.set(
            c,
            j,
            stretch
                * (sums.get(c, j) / partition.size(c) - moments.mean()[j])
                / (spreads[j] + floor));
      }
    }
    return new Contrasts(sums, scores, Shortlist.of(effects, moments, partition), varying);
  }

  /**
   * Returns each cluster's {@code count} best features, among those that have the evidence and at
   * least a share of the best one's contrast.
   */
  Shortlist best(int count, double share) {
    return among(evidence.features(), count, share);
  }

  /** Returns each cluster's {@code count} best features. */
  Shortlist strongest(int count) {
    return among(varying, count, 0);
  }

  private Shortlist among(int[] pool, int count, double share) {
    BitSet chosen = new BitSet();
    double[] sizes = new double[pool.length];
    for (int c = 0; c < scores.rows(); c++) {
      for (int f = 0; f < pool.length; f++) {
        sizes[f] = Math.abs(scores.get(c, pool[f]));
      }
      int[] order = Vectors.descending(sizes);
      for (int f = 0;
          f < Math.min(count, pool.length) && sizes[order[f]] >= share * sizes[order[0]];
          f++) {
        chosen.set(pool[order[f]]);
      }
    }
    return evidence.restrictedTo(chosen.stream().toArray());
  }
}
