package io.tvs.core.tree;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The spread of each part of a split. k-means and the sparse search assume one spread for all.
 * Beside a loose group they give its edge to a tight neighbour, and gain more by cutting it than by
 * parting two tight groups, which they then leave together.
 *
 * @param radii each part's median distance from its centre; NaN if it is too small to show one
 */
record Spreads(double[] radii) {
  /**
   * A part is loose if its spread is this many times another's. Below that, one spread moves few
   * labels.
   */
  private static final double LOOSER = 2;

  /** Fewer rows do not show a spread. */
  private static final int LEAST_ROWS = 20;

  /** Steps of classification EM. Labels that start near a solution settle in a few. */
  private static final int STEPS = 20;

  static Spreads of(Matrix points, Partition partition) {
    Labels parts = Labels.of(partition);
    Matrix centres = parts.centres(points);
    double[] radii = new double[parts.clusters()];
    for (int c = 0; c < radii.length; c++) {
      double[] centre = centres.row(c);
      double[] squares =
          Arrays.stream(parts.members(c))
              .mapToDouble(i -> Vectors.squaredDistance(points, i, centre))
              .toArray();
      double radius = Math.sqrt(Vectors.median(squares));
      // Repeated values of discrete features are no tight cloud.
      radii[c] = squares.length >= LEAST_ROWS && radius > 0 ? radius : Double.NaN;
    }
    return new Spreads(radii);
  }

  /** Returns the parts that are far tighter than another. */
  int[] tight() {
    return IntStream.range(0, radii.length)
        .filter(c -> Arrays.stream(radii).anyMatch(other -> other > LOOSER * radii[c]))
        .toArray();
  }

  /** Returns the parts that are far looser than another. */
  int[] loose() {
    return IntStream.range(0, radii.length)
        .filter(c -> Arrays.stream(radii).anyMatch(other -> radii[c] > LOOSER * other))
        .toArray();
  }

  /**
   * Returns the partition of a mixture in which each part has its own variance. No part is lost.
   */
  static Partition refitted(Matrix points, Partition start) {

    Partition current = start;
    for (int step = 0; step < STEPS; step++) {
      Partition next =
          Partition.of(
              ComponentFit.withOwnVariances(points, Labels.of(current))
                  .assign(points, Workers.serial()));
      if (next.clusters() < current.clusters() || next.equals(current)) {
        break;
      }
      current = next;
    }
    return current;
  }
}
