package io.tvs.core.describe;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.prepare.RetainedSamples;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Places every sample in a plane: the two leading directions of the space in which it was
 * clustered.
 */
final class Picture {
  private static final int ROWS = 2000;

  private Picture() {}

  /** Returns n × 2 coordinates, in input order. */
  static Matrix of(RetainedSamples kept, MethodResult found, Matrix points, Context context) {
    Workers workers = context.workers();
    Projection space = found.projection();
    int[] rows = Vectors.sample(points.rows(), ROWS, new Seed(1));
    Matrix axes = axes(points.gatherRows(rows, workers), 2, context);
    Matrix along =
        space.weights().map(weights -> context.kernels().product(weights, axes)).orElse(axes);
    Matrix plane = Matrix.zeros(along.rows(), 2);
    Arrays.setAll(plane.values(), e -> e % 2 < along.columns() ? along.get(e / 2, e % 2) : 0);
    if (along.columns() == 1 && along.rows() > 1) {
      // Two clusters differ along one line, so the other axis shows how the
      // samples vary within them.
      Matrix inputs =
          new Projection(
                  space.inputs(), space.origin(), space.scale(), space.limit(), Optional.empty())
              .apply(RowSubset.of(kept.values(), rows), workers);
      Partition part = Partition.of(Vectors.pick(found.partition().labels(), rows));
      double[][] centres = Points.centres(inputs, part);
      Arrays.setAll(
          inputs.values(),
          e ->
              inputs.values()[e] - centres[part.label(e / inputs.columns())][e % inputs.columns()]);
      Matrix across = axes(inputs, 1, context);
      IntStream.range(0, plane.rows()).forEach(j -> plane.set(j, 1, across.get(j, 0)));
    }
    return space.withWeights(plane).apply(kept.scaled().values(), workers);
  }

  private static Matrix axes(Matrix points, int count, Context context) {
    Matrix centred = Points.centred(points);
    Vectors.scale(
        centred.values(),
        1 / Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(centred.values())));
    FloatMatrix table = FloatMatrix.zeros(points.rows(), points.columns());
    Vectors.narrow(centred.values(), table.values(), 0);
    return Components.of(table, count, context.kernels(), new Seed(1))
        .loadings(table, context.kernels());
  }
}
