package io.tvs.core.noise;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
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
  private static final int FOLDS = 8;

  private CrossFit() {}

  /** Returns n × K squared distances, or nothing if a cluster is too small to be split. */
  static Optional<Matrix> distances(
      NoiseModel noise, Sketch samples, Partition partition, Context context) {
    int n = partition.samples();
    if (Arrays.stream(partition.sizes()).anyMatch(size -> size < 2)) {
      return Optional.empty();
    }
    // Each cluster is dealt out in turn, so that every fold keeps some of each.
    int[] fold = new int[n];
    int[] dealt = Vectors.range(partition.clusters());
    Arrays.setAll(fold, i -> dealt[partition.label(i)]++ % FOLDS);
    Matrix distances = Matrix.zeros(n, partition.clusters());
    Matrix sums = samples.sums(partition, context.workers());
    context
        .workers()
        .forEach(
            FOLDS,
            f -> {
              int[] held = IntStream.range(0, n).filter(i -> fold[i] == f).toArray();
              int[] seen = IntStream.range(0, n).filter(i -> fold[i] != f).toArray();
              if (held.length > 0) {
                fill(noise, samples, partition, sums, seen, held, distances, context);
              }
            });
    return Optional.of(distances);
  }

  /** Returns n × K squared distances, with each point left out of its own centre alone. */
  public static Matrix leftOutOfCentres(Matrix points, Partition partition) {
    double[][] means = Points.centres(points, partition);
    Matrix distances = Matrix.zeros(points.rows(), means.length);
    CentreDistances toCentres = new CentreDistances(Matrix.of(means));
    for (int i = 0; i < points.rows(); i++) {
      double[] squares = toCentres.from(points, i);
      int size = partition.size(partition.label(i));
      double stretch = size > 1 ? size / (size - 1.0) : 1;
      squares[partition.label(i)] *= stretch * stretch;
      System.arraycopy(squares, 0, distances.values(), i * squares.length, squares.length);
    }
    return distances;
  }

  private static void fill(
      NoiseModel noise,
      Sketch samples,
      Partition partition,
      Matrix sums,
      int[] seen,
      int[] held,
      Matrix distances,
      Context context) {
    Workers workers = context.workers();
    Partition own = Partition.of(Vectors.pick(partition.labels(), seen));
    int[] numbers = Vectors.numbers(partition, own, seen);
    // Taking the held rows off the totals costs a pass over those rows alone.
    DataMatrix rest = RowSubset.of(samples.data(), held);
    Partition theirs = Partition.of(Vectors.pick(partition.labels(), held));
    Matrix taken = rest.clusterSums(theirs, workers);
    Matrix left = sums.copy();
    int[] places = Vectors.numbers(partition, theirs, held);
    for (int c = 0; c < places.length; c++) {
      for (int j = 0; j < left.columns(); j++) {
        left.add(places[c], j, -taken.get(c, j));
      }
    }
    Sketch training =
        samples.part(
            seen,
            without(samples.moments(), partition.samples(), rest.moments(workers), held.length),
            own,
            left.gatherRows(numbers, workers));
    Projection space = noise.fit(training, own, context).space();
    Matrix points = space.apply(rest, workers);
    Matrix means = training.sums(own, workers).copy();
    Arrays.setAll(means.values(), e -> means.values()[e] / own.size(e / means.columns()));
    Matrix centres = space.apply(means, workers);
    for (int h = 0; h < held.length; h++) {
      for (int c = 0; c < centres.rows(); c++) {
        distances.set(held[h], numbers[c], Vectors.squaredDistance(points, h, centres.row(c)));
      }
    }
  }

  /** Returns the moments of the rows that are left, with the range of all. */
  private static ColumnMoments without(ColumnMoments all, int n, ColumnMoments part, int m) {
    double[] mean = new double[all.mean().length];
    double[] variance = new double[mean.length];
    for (int j = 0; j < mean.length; j++) {
      double shift = part.mean()[j] - all.mean()[j];
      mean[j] = all.mean()[j] - shift * m / (n - m);
      double left =
          (n * all.variance()[j] - m * part.variance()[j] - shift * shift * m * n / (n - m))
              / (n - m);
      variance[j] = left > 1e-9 * all.variance()[j] ? left : 0;
    }
    return new ColumnMoments(mean, variance, all.minimum(), all.maximum());
  }
}
