package io.tvs.core.noise;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Distances to the centres from fits that did not see the sample, so that selection cannot flatter
 * them.
 */
public final class CrossFit {

  private CrossFit() {}

  /** Returns n × K squared distances, or nothing if a cluster is too small to be split. */
  static Optional<Matrix> distances(
      NoiseModel noise, int folds, Sketch samples, Partition partition, Context context) {
    int n = partition.samples();
    if (Arrays.stream(partition.sizes()).anyMatch(size -> size < 2)) {
      return Optional.empty();
    }
    // Each cluster is dealt out in turn, so that every fold keeps some of each.
    int[] fold = new int[n];
    int[] dealt = Vectors.range(partition.clusters());
    Arrays.setAll(fold, i -> dealt[partition.label(i)]++ % folds);
    Matrix distances = Matrix.zeros(n, partition.clusters());
    PartSums sums = PartSums.of(samples, partition, context.workers());
    context
        .workers()
        .forEach(
            folds,
            f -> {
              int[] held = IntStream.range(0, n).filter(i -> fold[i] == f).toArray();
              int[] seen = IntStream.range(0, n).filter(i -> fold[i] != f).toArray();
              if (held.length > 0) {
                fill(noise, samples, Labels.of(partition), sums, seen, held, distances, context);
              }
            });
    return Optional.of(distances);
  }

  /** Returns n × K squared distances, with each point left out of its own centre. */
  public static Matrix leftOutOfCentres(Matrix points, Labels labels) {
    Matrix distances = Matrix.zeros(points.rows(), labels.clusters());
    CentreDistances toCentres = new CentreDistances(labels.centres(points));
    for (int i = 0; i < points.rows(); i++) {
      double[] squares = toCentres.from(points, i);
      squares[labels.label(i)] *= stretch(labels.size(labels.label(i)));
      System.arraycopy(squares, 0, distances.values(), i * squares.length, squares.length);
    }
    return distances;
  }

  /**
   * Returns the factor by which leaving a row out of a centre of this many rows stretches its
   * squared distance.
   */
  public static double stretch(int size) {
    double ratio = size > 1 ? size / (size - 1.0) : 1;
    return ratio * ratio;
  }

  private static void fill(
      NoiseModel noise,
      Sketch samples,
      Labels labels,
      PartSums all,
      int[] seen,
      int[] held,
      Matrix distances,
      Context context) {
    Workers workers = context.workers();
    // Taking the held rows off the totals costs a pass over those rows alone.
    DataMatrix rest = RowSubset.of(samples.data(), held);
    PartSums sums =
        all.without(PartSums.of(rest, rest.moments(workers), labels.subset(held), workers));
    Partition own = labels.subset(seen).partition();
    Projection space =
        noise
            .fit(
                Sketch.whole(RowSubset.of(samples.data(), seen), sums.moments()),
                own,
                sums,
                context)
            .space(own);
    Matrix points = space.apply(rest, workers);
    CentreDistances toCentres = new CentreDistances(space.apply(sums.means(), workers));
    for (int h = 0; h < held.length; h++) {
      System.arraycopy(
          toCentres.from(points, h),
          0,
          distances.values(),
          held[h] * labels.clusters(),
          labels.clusters());
    }
  }
}
