package io.tvs.model.transfer;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.UnfamiliarGroup;
import io.tvs.api.Workers;
import io.tvs.model.parts.Naming;
import io.tvs.model.predict.Placement;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Gathers flagged samples into groups of neighbours, and says what sets each apart. */
final class UnfamiliarGroups {

  /**
   * Samples that give a mean: at most this many, and for a cluster's familiar ones at least that
   * many.
   */
  private static final int MOST_COMPARED = 200;

  private static final int LEAST_COMPARED = 10;

  private static final int NAMED = 10;

  /** A feature is named only if it differs by this many standard deviations. */
  private static final double LEAST_DIFFERENCE = 0.5;

  private UnfamiliarGroups() {}

  /**
   * Returns the groups, the largest first.
   *
   * @param flagged the places of the sample that are unfamiliar
   * @param prediction of all the rows
   */
  static List<UnfamiliarGroup> of(
      QuerySample sample, BitSet flagged, Placement prediction, Naming naming) {
    int[] labels = prediction.fitted();
    List<BitSet> parts = sample.near().groups(flagged);
    if (parts.isEmpty()) {
      return List.of();
    }
    int[] representatives = sample.representatives(labels.length);
    List<UnfamiliarGroup> groups = new ArrayList<>();
    for (BitSet part : parts) {
      List<Integer> rows =
          IntStream.range(0, labels.length)
              .filter(i -> part.get(representatives[i]) && prediction.flags().get(i) != Flag.EMPTY)
              .boxed()
              .toList();
      double[] votes = new double[Arrays.stream(labels).max().orElseThrow() + 1];
      rows.forEach(i -> votes[labels[i]]++);
      int nearest = Vectors.argmax(votes);
      double[] scores =
          differences(
              sample.values(),
              some(sample, part::get),
              some(sample, s -> !flagged.get(s) && labels[sample.rows()[s]] == nearest),
              nearest);
      groups.add(
          new UnfamiliarGroup(
              rows,
              naming.numbers()[nearest] + 1,
              leading(scores, 1, sample.values().names()),
              leading(scores, -1, sample.values().names())));
    }
    groups.sort(Comparator.comparingInt(group -> -group.samples().size()));
    return groups;
  }

  private static int[] some(QuerySample sample, IntPredicate test) {
    return IntStream.range(0, sample.rows().length)
        .filter(test)
        .limit(MOST_COMPARED)
        .map(s -> sample.rows()[s])
        .toArray();
  }

  /**
   * Returns each feature's difference from a cluster, in standard deviations. The cluster's
   * familiar samples share the group's batch, so they stand for it if they are enough. Otherwise
   * its training means do.
   */
  private static double[] differences(
      QueryValues values, int[] group, int[] familiar, int cluster) {
    Workers serial = Workers.serial();
    ColumnMoments own = values.scaled(group).moments(serial);
    double[] spreads = values.spreads();
    double[] noise = new double[own.mean().length];
    Arrays.fill(noise, Vectors.median(spreads));
    double[] expected =
        values
            .preprocessor()
            .apply(Matrix.of(values.preprocessor().mean()), serial)
            .gatherRows(new int[1], serial)
            .values();
    double[] means = values.means().row(cluster);
    for (int c = 0; c < spreads.length; c++) {
      noise[values.columns()[c]] = spreads[c];
      expected[values.columns()[c]] = means[c];
    }
    double[] base =
        familiar.length < LEAST_COMPARED
            ? expected
            : values.scaled(familiar).moments(serial).mean();
    return IntStream.range(0, base.length)
        .mapToDouble(
            j ->
                (own.mean()[j] - base[j])
                    / Math.sqrt((own.variance()[j] + noise[j] * noise[j]) / 2))
        .toArray();
  }

  private static List<String> leading(double[] scores, int sign, List<String> names) {
    return Arrays.stream(
            Vectors.descending(Arrays.stream(scores).map(score -> sign * score).toArray()))
        .limit(NAMED)
        .filter(j -> sign * scores[j] >= LEAST_DIFFERENCE)
        .mapToObj(names::get)
        .toList();
  }
}
