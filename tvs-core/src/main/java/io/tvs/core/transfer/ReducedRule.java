package io.tvs.core.transfer;

import io.tvs.api.Centres;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Projection;
import io.tvs.api.TrainingSummary;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.GramSchmidt;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model's projection and centres, for data that lack some of its inputs. Each absent input takes
 * its expected value given the present features, which is linear in them, and so becomes part of
 * their weights. The centres are where the clusters' means then fall.
 *
 * @param columns the summary's columns that the rule reads
 * @param projection of those columns, in their order
 * @param noise the noise in the new coordinates, over that in the old
 */
record ReducedRule(int[] columns, Projection projection, Centres centres, double noise) {
  /** {@code present} holds the summary's columns that may be read, in increasing order. */
  static ReducedRule of(
      Model model,
      TrainingSummary summary,
      ClusterMeans means,
      int[] present,
      LinearAlgebra.Kernels kernels) {
    Workers serial = Workers.serial();
    Centres centres = model.centres();
    Matrix basis = basis(model);
    Matrix whole = weights(model.projection(), basis, summary.columns().length);
    int inputs = model.projection().inputs().length;
    int[] absent =
        IntStream.range(0, inputs).filter(j -> Arrays.binarySearch(present, j) < 0).toArray();
    int[] read = absent.length == 0 ? Vectors.range(inputs) : present;

    Matrix weights = whole.gatherRows(read, serial);
    if (absent.length > 0) {
      Vectors.addScaled(
          kernels
              .product(
                  means.regression(read, kernels),
                  kernels.product(means.loadings(absent), whole.gatherRows(absent, serial)))
              .values(),
          1,
          weights.values());
    }
    double[] origin = means.centre();
    double[] limit = new double[origin.length];
    Arrays.fill(limit, Double.POSITIVE_INFINITY);
    System.arraycopy(model.projection().origin(), 0, origin, 0, inputs);
    System.arraycopy(reach(model.projection()), 0, limit, 0, inputs);
    Projection projection =
        new Projection(
            Vectors.range(read.length),
            Vectors.pick(origin, read),
            Vectors.ones(read.length),
            Vectors.pick(limit, read),
            Optional.of(weights));

    double[] spreads = summary.spreads();
    double noise =
        Math.max(
            Double.MIN_NORMAL, noise(weights, Vectors.pick(spreads, read)) / noise(whole, spreads));
    Matrix moved = projection.apply(summary.means().gatherColumns(read, serial), serial);
    // The summary's means are of a sample. Their error is known for the whole projection, and is
    // put right in proportion.
    Matrix fitted =
        model.projection().weights().isPresent()
            ? centres.means()
            : kernels.product(centres.means(), basis);
    Matrix sampled =
        new Projection(
                Vectors.range(origin.length),
                origin,
                Vectors.ones(origin.length),
                limit,
                Optional.of(whole))
            .apply(summary.means(), serial);
    Vectors.addScaled(
        Vectors.difference(fitted.values(), sampled.values()),
        Math.min(1, Math.sqrt(noise)),
        moved.values());
    return new ReducedRule(
        read,
        projection,
        new Centres(
            moved,
            centres.shares(),
            Math.max(Double.MIN_NORMAL, centres.variance() * noise),
            centres.sizeAware()),
        noise);
  }

  /** Returns how far from its origin each input of a projection may lie, before it is scaled. */
  static double[] reach(Projection projection) {
    double[] scale = projection.scale();
    double[] reach = projection.limit();
    Arrays.setAll(
        reach, j -> scale[j] == 0 ? Double.POSITIVE_INFINITY : reach[j] / Math.abs(scale[j]));
    return reach;
  }

  /**
   * Returns the projection's weights or, if it has none, a basis of the centres, outside which no
   * distance differs.
   */
  private static Matrix basis(Model model) {
    return model
        .projection()
        .weights()
        .orElseGet(
            () -> {
              Matrix centres = model.centres().means();
              double[][] span =
                  IntStream.range(0, centres.rows())
                      .mapToObj(centres::row)
                      .toArray(double[][]::new);
              GramSchmidt.orthonormalise(span);
              return Matrix.of(span).transposed();
            });
  }

  /** Returns the weights of every column of the summary, on the preprocessed values. */
  private static Matrix weights(Projection projection, Matrix basis, int columns) {
    double[] scale = projection.scale();
    Matrix weights = Matrix.zeros(columns, basis.columns());
    IntStream.range(0, basis.values().length)
        .forEach(e -> weights.values()[e] = basis.values()[e] * scale[e / basis.columns()]);
    return weights;
  }

  private static double noise(Matrix weights, double[] spreads) {
    return IntStream.range(0, weights.values().length)
        .mapToDouble(e -> Math.pow(weights.values()[e] * spreads[e / weights.columns()], 2))
        .sum();
  }
}
