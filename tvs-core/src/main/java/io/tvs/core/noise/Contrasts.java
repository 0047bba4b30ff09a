package io.tvs.core.noise;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How each feature sets each cluster apart: the difference of its means inside and outside, over
 * its spread within clusters plus the median such spread. The median keeps a feature that barely
 * varies from leading (Tusher, Tibshirani and Chu 2001).
 *
 * @param scores K × p, and 0 for a feature that does not vary
 * @param evidence the features that a spike-and-slab model takes to follow the partition
 * @param shares each cluster's share of the samples
 */
public record Contrasts(Matrix scores, Shortlist evidence, int[] varying, double[] shares) {
  public static Contrasts of(PartSums parts) {
    int n = parts.samples();
    Matrix sums = parts.sums();
    ColumnMoments moments = parts.moments();
    int[] varying = moments.varying();
    double[] spreads = Arrays.stream(parts.withinVariances()).map(Math::sqrt).toArray();
    double floor =
        Math.max(
            Vectors.median(Vectors.pick(spreads, varying)),
            1e-6 * Math.sqrt(Vectors.largestMagnitude(moments.variance())));
    Matrix scores = Matrix.zeros(sums.rows(), sums.columns());
    for (int c = 0; c < sums.rows(); c++) {
      double stretch = (double) n / Math.max(1, n - parts.counts()[c]);
      for (int j : varying) {
        scores.set(
            c,
            j,
            stretch
                * (sums.get(c, j) / parts.counts()[c] - moments.mean()[j])
                / (spreads[j] + floor));
      }
    }
    return new Contrasts(
        scores,
        Shortlist.of(parts),
        varying,
        Arrays.stream(parts.counts()).mapToDouble(size -> (double) size / n).toArray());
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

  /** Returns the map to the line between two clusters, on the {@code count} best features. */
  public Projection line(int count, ColumnMoments moments) {
    int[] features = strongest(count).features();
    double[] spreads = Arrays.stream(features).mapToDouble(moments::standardDeviation).toArray();
    double floor = Vectors.median(spreads);
    Matrix weights = Matrix.zeros(features.length, 1);
    Arrays.setAll(weights.values(), f -> scores.get(0, features[f]) / (spreads[f] + floor));
    return Projection.onto(features, moments).withWeights(weights);
  }

  private Shortlist among(int[] pool, int count, double share) {
    BitSet chosen = new BitSet();
    int k = scores.rows();
    double[][] own =
        IntStream.range(0, k)
            .mapToObj(c -> Vectors.pick(scores.row(c), pool))
            .toArray(double[][]::new);
    // What sets two like clusters apart from the rest need not set them apart from each other.
    double[][] centres =
        IntStream.range(0, k).mapToObj(c -> own[c].clone()).toArray(double[][]::new);
    IntStream.range(0, k).forEach(c -> Vectors.scale(centres[c], 1 - shares[c]));
    int paired = k > 2 ? count / 2 : 0;
    for (int c = 0; c < k; c++) {
      choose(own[c], count - paired, share, pool, chosen);
      if (paired > 0) {
        choose(fromNearest(centres, c), paired, share, pool, chosen);
      }
    }
    return evidence.restrictedTo(chosen.stream().toArray());
  }

  private static double[] fromNearest(double[][] centres, int cluster) {
    return IntStream.range(0, centres.length)
        .filter(other -> other != cluster)
        .mapToObj(other -> Vectors.difference(centres[cluster], centres[other]))
        .min(Comparator.comparingDouble(difference -> Vectors.dot(difference, difference)))
        .orElseThrow();
  }

  private static void choose(
      double[] contrasts, int count, double share, int[] pool, BitSet chosen) {
    double[] sizes = Arrays.stream(contrasts).map(Math::abs).toArray();
    int[] order = Vectors.descending(sizes);
    for (int f = 0;
        f < Math.min(count, pool.length) && sizes[order[f]] >= share * sizes[order[0]];
        f++) {
      chosen.set(pool[order[f]]);
    }
  }
}
