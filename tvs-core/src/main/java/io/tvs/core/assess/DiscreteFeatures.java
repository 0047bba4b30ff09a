package io.tvs.core.assess;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the few discrete features on which a gap may rest. Any such feature has gaps between its
 * values, as between no count and one, whatever the samples are.
 */
final class DiscreteFeatures {
  /** The sum of more features than this is smooth. */
  private static final int FEW = 3;

  /** They are suspect if they hold this share of the squared distance between two clusters. */
  private static final double SUSPECT = 0.15;

  /** A feature is discrete if this share of the samples tie at one value. */
  private static final double TIED = 0.1;

  /** Its step is this quantile of the distances from that value, so that no one sample sets it. */
  private static final double NEAREST = 0.1;

  private final Sketch sample;
  private final Labels clusters;
  private final Workers workers;
  private final Matrix means;
  private final double[] within;

  DiscreteFeatures(Sketch sample, Labels clusters, Workers workers) {
    this.sample = sample;
    this.clusters = clusters;
    this.workers = workers;
    PartSums sums = PartSums.of(sample.data(), sample.moments(), clusters, workers);
    means = sums.means();
    within = sums.withinVariances();
  }

  /** Returns the step of each feature that is suspect between two clusters, by column. */
  Map<Integer, Double> between(int first, int second) {
    double[] distances = new double[within.length];
    double chance = 1.0 / clusters.size(first) + 1.0 / clusters.size(second);
    for (int j : sample.moments().varying()) {
      double noise = Math.max(within[j], 1e-6 * sample.moments().variance()[j]);
      distances[j] = Math.pow(means.get(first, j) - means.get(second, j), 2) / noise - chance;
    }
    int[] leading = Vectors.largest(distances, FEW);
    if (Vectors.sum(Vectors.pick(distances, leading)) < SUSPECT * Vectors.sum(distances)) {
      return Map.of();
    }
    int[] rows =
        IntStream.concat(
                Arrays.stream(clusters.members(first)), Arrays.stream(clusters.members(second)))
            .toArray();
    Matrix columns = RowSubset.of(sample.data(), rows).gatherColumns(leading, workers).transposed();
    Map<Integer, Double> steps = new TreeMap<>();
    for (int f = 0; f < leading.length; f++) {
      double step = step(columns.row(f));
      if (step > 0) {
        steps.put(leading[f], step);
      }
    }
    return steps;
  }

  /**
   * Returns the distance from a feature's commonest value to the next, or 0 if it is continuous.
   */
  static double step(double[] values) {
    double[] sorted = Vectors.sorted(values);
    double mode = 0;
    int most = 0;
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      mode = to - from > most ? sorted[from] : mode;
      most = Math.max(most, to - from);
    }
    double commonest = mode;
    double[] others =
        Arrays.stream(values)
            .map(x -> Math.abs(x - commonest))
            .filter(x -> x > 0)
            .sorted()
            .toArray();
    return most < Math.max(2, TIED * values.length) || others.length == 0
        ? 0
        : Vectors.quantile(others, NEAREST);
  }
}
