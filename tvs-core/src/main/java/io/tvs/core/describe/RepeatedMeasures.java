package io.tvs.core.describe;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.rows.Group;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.CentreDistances;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds columns of the metadata whose groups are near-copies of one sample. */
final class RepeatedMeasures {
  /**
   * Fewer groups, or groups larger than this many times their number, are more likely kinds or
   * batches than subjects.
   */
  private static final int LEAST_GROUPS = 6;

  private static final int LARGEST = 2;

  /** The groups that are compared, the samples of each, and the most variable features. */
  private static final int GROUPS = 60;

  private static final int ROWS_EACH = 3;
  private static final int FEATURES = 500;

  /**
   * A near-copy lies within this share of the squared distance to the nearest sample of another
   * group.
   */
  private static final double NEAR = 0.7;

  /** A column is named if this share of its samples have a near-copy in their group. */
  private static final double MOST = 0.75;

  private RepeatedMeasures() {}

  static boolean areIn(List<String> column, Answer answer, Workers workers) {
    Partition groups =
        Partition.of(Arrays.stream(answer.kept().rows()).mapToObj(column::get).toList());
    int[] repeated =
        IntStream.range(0, groups.clusters()).filter(g -> groups.size(g) > 1).toArray();
    int samples = Arrays.stream(repeated).map(groups::size).sum();
    if (repeated.length < LEAST_GROUPS
        || 2 * samples < groups.samples()
        || samples > (long) LARGEST * repeated.length * repeated.length) {
      return false;
    }
    int[] ids =
        Arrays.stream(Vectors.pick(repeated, Vectors.sample(repeated.length, GROUPS, new Seed(1))))
            .flatMap(
                g ->
                    Arrays.stream(
                        Vectors.pick(
                            groups.members(g),
                            Vectors.sample(groups.size(g), ROWS_EACH, new Seed(g)))))
            .sorted()
            .toArray();
    Matrix points =
        answer
            .sampler()
            .rows()
            .sample(List.of(Group.ALL), 0, ids)
            .get(0)
            .data()
            .gatherColumns(Sketch.mostVariable(answer.kept().moments(), FEATURES), workers);
    return shareWithNearCopy(points, Balanced.among(groups, ids)) >= MOST;
  }

  static double shareWithNearCopy(Matrix points, Partition groups) {
    CentreDistances distances = new CentreDistances(points);
    int near = 0;
    for (int i = 0; i < points.rows(); i++) {
      double[] squares = distances.from(points, i);
      double own = Double.POSITIVE_INFINITY;
      double other = Double.POSITIVE_INFINITY;
      for (int j = 0; j < squares.length; j++) {
        if (groups.label(j) != groups.label(i)) {
          other = Math.min(other, squares[j]);
        } else if (j != i) {
          own = Math.min(own, squares[j]);
        }
      }
      near += own < NEAR * other ? 1 : 0;
    }
    return (double) near / points.rows();
  }
}
