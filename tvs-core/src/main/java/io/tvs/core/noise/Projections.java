package io.tvs.core.noise;

import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Joins projections. */
public final class Projections {
  private Projections() {}

  /**
   * Returns one linear map with the coordinates of all, up to a shift. Their clipping is dropped,
   * since each would clip a feature differently.
   */
  public static Projection concatenate(List<Projection> projections) {
    int[] inputs =
        projections.stream()
            .flatMapToInt(own -> Arrays.stream(own.inputs()))
            .distinct()
            .sorted()
            .toArray();
    double[] origin = new double[inputs.length];
    Matrix weights =
        Matrix.zeros(inputs.length, projections.stream().mapToInt(Projection::dimensions).sum());
    int first = 0;
    for (Projection own : projections) {
      int[] columns = own.inputs();
      double[] centre = own.origin();
      double[] scale = own.scale();
      Optional<Matrix> mixing = own.weights();
      for (int f = 0; f < columns.length; f++) {
        int row = Arrays.binarySearch(inputs, columns[f]);
        origin[row] = centre[f];
        for (int d = 0; d < own.dimensions(); d++) {
          weights.set(
              row,
              first + d,
              scale[f] * (mixing.isPresent() ? mixing.get().get(f, d) : f == d ? 1 : 0));
        }
      }
      first += own.dimensions();
    }

    double[] unlimited = new double[inputs.length];

    Arrays.fill(unlimited, Double.POSITIVE_INFINITY);
    return new Projection(
        inputs, origin, Vectors.ones(inputs.length), unlimited, Optional.of(weights));
  }

  /**
   * Returns the projection whose coordinates are those of {@code first}, and then of {@code
   * second}, which has no weights. A column that both read counts for the first alone.
   */
  static Projection sideBySide(Projection first, Projection second) {
    Set<Integer> read = Arrays.stream(first.inputs()).boxed().collect(Collectors.toSet());
    int[] columns = second.inputs();
    int[] added =
        IntStream.range(0, columns.length).filter(f -> !read.contains(columns[f])).toArray();
    BinaryOperator<double[]> join =
        (own, more) ->
            DoubleStream.concat(Arrays.stream(own), Arrays.stream(Vectors.pick(more, added)))
                .toArray();
    return new Projection(
        IntStream.concat(Arrays.stream(first.inputs()), Arrays.stream(Vectors.pick(columns, added)))
            .toArray(),
        join.apply(first.origin(), second.origin()),
        join.apply(first.scale(), second.scale()),
        join.apply(first.limit(), second.limit()),
        first.weights().map(weights -> withIdentity(weights, added.length)));
  }

  private static Matrix withIdentity(Matrix weights, int size) {
    Matrix block = Matrix.zeros(weights.rows() + size, weights.columns() + size);
    for (int r = 0; r < weights.rows(); r++) {
      System.arraycopy(weights.row(r), 0, block.values(), r * block.columns(), weights.columns());
    }
    IntStream.range(0, size).forEach(d -> block.set(weights.rows() + d, weights.columns() + d, 1));
    return block;
  }
}
