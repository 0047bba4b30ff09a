package io.tvs.core.noise;

import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Joins projections. */
final class Projections {
  private Projections() {}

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
