package io.tvs.model.transfer;

import io.tvs.api.Partition;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the samples whose neighbours share more residual than training samples did, once the
 * residual of their batch is taken out.
 *
 * @param samples the samples that are of an unseen type
 * @param otherBatch whether even the best explained samples of several clusters share a residual
 *     beyond the limit
 */
public record UnseenTypes(BitSet samples, boolean otherBatch) {
  /** The share of held-out training samples that lie below the limit. */
  public static final double FAMILIAR = 0.98;

  /** The quantile of a cluster that stands for its samples of a known type. */
  public static final double BEST_EXPLAINED = 0.2;

  /**
   * A batch moves each type in its own way too, by up to this many times what it does to all of
   * them.
   */
  private static final double SPECIFIC = 2;

  /** The rest of a cluster may have this many times the residual of its best explained samples. */
  private static final double ROOM = 1.5;

  /**
   * Some familiar samples pass the limit by chance, and barely. A group must pass it by this
   * factor, on average.
   */
  private static final double CLEARLY = 1.25;

  private static final int LEAST_ANCHORS = 5;

  static final UnseenTypes NONE = new UnseenTypes(new BitSet(), false);

  /**
   * @param clusters each sample's, by the model
   * @param batches the batches that the user named, or else one of all the samples
   */
  static UnseenTypes find(
      Residuals residuals, Labels clusters, Partition batches, double usual, double limit) {
    double[] before = residuals.scores();
    double[] moved = new double[batches.clusters()];
    for (int b = 0; b < moved.length; b++) {
      double[] common = commonResidual(residuals, before, clusters, batches.members(b));
      moved[b] = Vectors.dot(common, common);
      residuals.remove(common, batches.members(b));
    }
    double[] shared = residuals.scores();
    double[] excess =
        IntStream.range(0, clusters.clusters())
            .mapToDouble(
                c ->
                    clusters.size(c) == 0
                        ? 0
                        : Vectors.quantile(
                                Vectors.sorted(Vectors.pick(shared, clusters.members(c))),
                                BEST_EXPLAINED)
                            - usual)
            .toArray();
    double[] limits = new double[shared.length];
    Arrays.setAll(
        limits, i -> limit + allowance(excess[clusters.label(i)], moved[batches.label(i)]));
    BitSet unseen = new BitSet();
    residuals.near().groups(residuals.near().mostly(i -> shared[i] > limits[i])).stream()
        .filter(group -> group.stream().mapToDouble(i -> shared[i] - CLEARLY * limits[i]).sum() > 0)
        .forEach(unseen::or);
    return new UnseenTypes(unseen, Vectors.largestMagnitude(moved) > limit);
  }

  /**
   * Returns how far the limit rises for a cluster whose best explained samples have an {@code
   * excess} of residual. That may be the batch's doing only if it is in proportion to the {@code
   * common} residual: otherwise the cluster is absent, and a new type has taken its label.
   */
  static double allowance(double excess, double common) {
    return ROOM * Math.min(Math.max(0, excess), SPECIFIC * common);
  }

  /**
   * Returns what the better explained half of each cluster has in common with the other clusters. A
   * cluster counts only where its samples have no neighbours in another, so one new type on the
   * border of two clusters is not taken for a batch.
   */
  private static double[] commonResidual(
      Residuals residuals, double[] shared, Labels clusters, int[] batch) {
    List<double[]> means = new ArrayList<>();
    for (int c = 0; c < clusters.clusters(); c++) {
      int cluster = c;
      int[] anchors =
          Arrays.stream(batch)
              .filter(
                  i ->
                      clusters.label(i) == cluster
                          && Arrays.stream(residuals.near().of(i))
                              .allMatch(j -> clusters.label(j) == cluster))
              .boxed()
              .sorted(Comparator.comparingDouble(i -> shared[i]))
              .mapToInt(i -> i)
              .toArray();
      if (anchors.length >= LEAST_ANCHORS) {
        means.add(
            residuals.mean(Arrays.copyOf(anchors, Math.max(LEAST_ANCHORS, anchors.length / 2))));
      }
    }
    return IntStream.range(0, residuals.rows().columns())
        .mapToDouble(
            j -> cautiousMedian(means.stream().mapToDouble(mean -> mean[j]).sorted().toArray()))
        .toArray();
  }

  /**
   * Returns the value nearest to zero that could be called the median, or 0 if there is but one.
   */
  static double cautiousMedian(double[] sorted) {
    return sorted.length < 2
        ? 0
        : Math.max(sorted[(sorted.length - 1) / 2], Math.min(0, sorted[sorted.length / 2]));
  }
}
