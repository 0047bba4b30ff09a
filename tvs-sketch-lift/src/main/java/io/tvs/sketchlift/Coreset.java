package io.tvs.sketchlift;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Breathing;
import io.tvs.numerics.support.partition.CentreDistances;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A weighted sample on which every partition has about the sum of squares that it has on all the
 * rows (Bachem, Lucic and Krause 2017). A row's chance grows with its distance from its centre, and
 * falls with the size of its cluster, so far-out rows and rare clusters are kept.
 *
 * @param rows in increasing order
 * @param weights one over each row's chance
 */
record Coreset(int[] rows, double[] weights) {
  /** Draws about {@code size} rows, given a rough partition. */
  static Coreset of(Matrix points, Partition rough, int size, Seed seed) {
    double[][] centres = Points.centres(points, rough);
    double[] chances = new double[points.rows()];
    Arrays.setAll(chances, i -> Vectors.squaredDistance(points, i, centres[rough.label(i)]));
    double total = Math.max(Double.MIN_NORMAL, Vectors.sum(chances));
    Arrays.setAll(
        chances,
        i ->
            Math.min(
                1,
                size
                    / 3.0
                    * (chances[i] / total
                        + 1.0 / chances.length
                        + 1.0 / rough.clusters() / rough.size(rough.label(i)))));
    int[] rows =
        IntStream.range(0, chances.length).filter(i -> seed.uniform(i) < chances[i]).toArray();
    return new Coreset(rows, Arrays.stream(rows).mapToDouble(i -> 1 / chances[i]).toArray());
  }

  /**
   * Searches these rows for a better partition than the one given, and lifts it to all the points.
   */
  Partition search(Matrix points, Partition known, Seed seed) {
    Partition found =
        new Breathing(points.gatherRows(rows, Workers.serial()), weights, known.clusters())
            .search(List.of(Balanced.among(known, rows)), seed);
    return KMeans.improve(points, CentreDistances.lift(found, rows, points));
  }
}
