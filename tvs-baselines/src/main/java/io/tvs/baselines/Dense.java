package io.tvs.baselines;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Memory;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Selection;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.components.Reduction;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Gram;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** The columns that vary, centred and on the heap, with the way back to the data's own columns. */
record Dense(Matrix values, Projection map) {
  /** Up to this many samples, k-means on wide data is quicker through the Gram matrix. */
  private static final int GRAM_SAMPLES = 2000;

  /** Puts the features on one common scale, on which the largest variance is 1. */
  static Dense of(DataMatrix data, ColumnMoments moments, Context context) {
    double unit =
        1
            / Math.sqrt(
                Vectors.largestMagnitude(Vectors.pick(moments.variance(), moments.varying())));
    return scaled(data, moments, context, j -> unit);
  }

  static Dense standardised(DataMatrix data, ColumnMoments moments, Context context) {
    return scaled(data, moments, context, j -> 1 / moments.standardDeviation(j));
  }

  /** Returns the result of a method that uses every feature alike. */
  static MethodResult onEveryFeature(MethodRequest request, Partition partition) {
    int[] varying = request.moments().varying();
    return MethodResult.of(
        partition,
        Selection.of(varying, request.data().columns()),
        Reduction.of(
            Projection.onto(varying, request.moments()),
            request.data(),
            Optional.of(partition),
            request.context(),
            request.seed()));
  }

  static Partition kMeans(Matrix points, int clusters, int starts, Seed seed, Context context) {
    return points.columns() > points.rows() && points.rows() <= GRAM_SAMPLES
        ? Gram.of(points, context.kernels())
            .kMeans(clusters, starts, List.of(), seed, context.workers())
        : KMeans.fit(points, clusters, starts, seed);
  }

  /** Returns each centred column's between-cluster sum of squares. */
  static double[] between(Matrix points, Partition partition) {
    double[][] centres = Points.centres(points, partition);
    double[] between = new double[points.columns()];
    for (int c = 0; c < centres.length; c++) {
      for (int j = 0; j < between.length; j++) {
        between[j] += partition.size(c) * centres[c][j] * centres[c][j];
      }
    }
    return between;
  }

  /** Returns a copy with each column shuffled on its own, the reference of a gap statistic. */
  Matrix shuffled(Seed seed) {
    Matrix copy = Matrix.zeros(values.rows(), values.columns());
    int[] order = Vectors.range(values.rows());
    SplittableRandom random = seed.random();
    for (int j = 0; j < values.columns(); j++) {
      Vectors.shuffle(order, random);
      for (int i = 0; i < order.length; i++) {
        copy.set(i, j, values.get(order[i], j));
      }
    }
    return copy;
  }

  /** Returns a result on some of these columns, each with a weight in its squared distances. */
  MethodResult result(
      Partition partition, int[] kept, IntToDoubleFunction weight, MethodRequest request) {
    int[] inputs = map.inputs();
    double[] scale = map.scale();
    int[] columns = Vectors.pick(inputs, kept);
    double largest = Arrays.stream(kept).mapToDouble(weight).max().orElseThrow();
    double[] evidence = new double[request.data().columns()];
    Arrays.stream(kept).forEach(j -> evidence[inputs[j]] = weight.applyAsDouble(j) / largest);
    return MethodResult.of(
        partition,
        new Selection(columns, evidence),
        Projection.onto(columns, request.moments())
            .withScale(
                Arrays.stream(kept)
                    .mapToDouble(j -> scale[j] * Math.sqrt(weight.applyAsDouble(j)))
                    .toArray()));
  }

  private static Dense scaled(
      DataMatrix data, ColumnMoments moments, Context context, IntToDoubleFunction scale) {
    int[] varying = moments.varying();
    Memory.require(
        3.0 * Double.BYTES * data.rows() * varying.length,
        "this method, which holds the data densely,");
    Projection map =
        Projection.onto(varying, moments)
            .withScale(Arrays.stream(varying).mapToDouble(scale).toArray());
    return new Dense(map.apply(data, context.workers()), map);
  }
}
