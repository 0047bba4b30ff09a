package io.tvs.core.tree;

import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.core.prepare.RetainedSamples;
import io.tvs.core.rows.LabelledRows;
import io.tvs.core.rows.Rule;
import io.tvs.model.parts.Pins;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CrossTable;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Carries the clusters of the kept rows to every sample, in the input's order. A copy follows its
 * original, and the rule labels any other sample that was set aside.
 *
 * @param partition of every sample. Its numbers, by first appearance, are the final ones
 * @param numbers the final number of each cluster of the cut
 * @param source each sample's row among the kept ones, or its original's; −1 if it has neither
 * @param asidePoints the samples that were set aside, in the model's projection
 */
public record Labelling(Partition partition, int[] numbers, int[] source, Matrix asidePoints) {
  static Labelling of(RetainedSamples kept, Rule rule, LabelledRows found, Workers workers) {
    int[] labels = new int[kept.flags().size()];
    int[] source = new int[labels.length];
    for (int r = 0; r < kept.rows().length; r++) {
      source[kept.rows()[r]] = r;
      labels[kept.rows()[r]] = found.labels().label(r);
    }
    int[] aside = kept.aside();
    Matrix points =
        aside.length == 0
            ? Matrix.zeros(0, found.points().columns())
            : rule.projection().apply(RowSubset.of(kept.scaled().values(), aside), workers);
    int[] originals = originals(points, found.points());
    int[] placed = rule.mixture().assign(points, workers);
    for (int a = 0; a < aside.length; a++) {
      source[aside[a]] = kept.flags().get(aside[a]) == Flag.DUPLICATE ? originals[a] : -1;
      labels[aside[a]] = source[aside[a]] >= 0 ? found.labels().label(originals[a]) : placed[a];
    }
    Partition partition = Partition.of(labels);
    int[] numbers = new int[rule.parts()];
    IntStream.range(0, labels.length).forEach(i -> numbers[labels[i]] = partition.label(i));
    return new Labelling(partition, numbers, source, points);
  }

  /** Returns the labelling in which cluster c has the number {@code merged[c]}. */
  Labelling merged(int[] merged) {
    return new Labelling(
        Partition.of(Vectors.pick(merged, partition.labels())),
        Vectors.pick(merged, numbers),
        source,
        asidePoints);
  }

  /**
   * Extends another partition of the first kept rows: the other samples go with most of their
   * cluster.
   */
  public Partition extend(Partition other) {
    IntPredicate covered = i -> source[i] >= 0 && source[i] < other.samples();
    int[][] table = new int[partition.clusters()][other.clusters()];
    IntStream.range(0, source.length)
        .filter(covered)
        .forEach(i -> table[partition.label(i)][other.label(source[i])]++);
    int[] homes = CrossTable.homes(table);
    return Partition.of(
        IntStream.range(0, source.length)
            .map(i -> covered.test(i) ? other.label(source[i]) : homes[partition.label(i)])
            .toArray());
  }

  /** Returns, for each of some points, a kept row at the same place, or −1. */
  private static int[] originals(Matrix some, Matrix kept) {
    Map<Long, Integer> rows = new HashMap<>();
    IntStream.range(0, some.rows()).forEach(a -> rows.put(Pins.fingerprint(some.row(a)), -1));
    for (int r = 0; !rows.isEmpty() && r < kept.rows(); r++) {
      rows.replace(Pins.fingerprint(kept.row(r)), r);
    }
    return IntStream.range(0, some.rows())
        .map(a -> rows.getOrDefault(Pins.fingerprint(some.row(a)), -1))
        .toArray();
  }
}
