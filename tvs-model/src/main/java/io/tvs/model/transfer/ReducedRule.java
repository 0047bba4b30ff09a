package io.tvs.model.transfer;

import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.TrainingSummary;
import io.tvs.numerics.support.linear.GramSchmidt;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model's projection and components, for data that lack some of its inputs. Each absent input
 * takes its expected value given the present features, which is linear in them, and so becomes part
 * of their weights. The components follow their clusters' means.
 *
 * @param columns the summary's columns that the rule reads
 * @param projection of those columns, in their order
 * @param noise the noise in the new coordinates, over that in the old
 */
record ReducedRule(int[] columns, Projection projection, ClusterMixture mixture, double noise) {
  /** {@code present} holds the summary's columns that may be read, in increasing order. */
  static ReducedRule of(
      ModelParts model,
      TrainingSummary summary,
      ClusterMeans means,
      int[] present,
      LinearAlgebra.Kernels kernels) {
    Workers serial = Workers.serial();
    ClusterMixture mixture = model.mixture();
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
    System.arraycopy(model.projection().reach(), 0, limit, 0, inputs);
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
    Matrix ofComponents = summary.means().gatherRows(mixture.owners(), serial);
    Matrix moved = projection.apply(ofComponents.gatherColumns(read, serial), serial);
    // The summary's means are of a sample. Their error is known for the whole projection, and is
    // put right in proportion.
    Matrix fitted =
        model.projection().weights().isPresent()
            ? mixture.means()
            : kernels.product(mixture.means(), basis);
    Matrix sampled =
        new Projection(
                Vectors.range(origin.length),
                origin,
                Vectors.ones(origin.length),
                limit,
                Optional.of(whole))
            .apply(ofComponents, serial);
    Vectors.addScaled(
        Vectors.difference(fitted.values(), sampled.values()),
        Math.min(1, Math.sqrt(noise)),
        moved.values());
    return new ReducedRule(
        read,
        projection,
        new ClusterMixture(
            moved,
            Arrays.stream(mixture.variances())
                .map(variance -> Math.max(Double.MIN_NORMAL, variance * noise))
                .toArray(),
            mixture.shares(),
            mixture.owners(),
            mixture.sizeAware(),
            mixture.temperature(),
            mixture.reliability()),
        noise);
  }

  /**
   * Returns the projection's weights or, if it has none, a basis of the centres, outside which no
   * distance differs.
   */
  private static Matrix basis(ModelParts model) {
    return model
        .projection()
        .weights()
        .orElseGet(
            () -> {
              Matrix centres = model.mixture().means();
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
