package io.tvs.core.divide;

import io.tvs.api.Centres;
import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.noise.Discriminants;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.CentreDistances;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One flat space for all the clusters of a tree, so that a model needs only a projection and
 * centres. It is spanned by the directions of every split, and whitened within clusters.
 *
 * @param points every row in it
 */
record JointSpace(Projection projection, Matrix points) {
  /** Rows of each cluster that give the covariance, in which a rare cluster so has its say. */
  private static final int ROWS_EACH = 150;

  static JointSpace of(List<Split> splits, Partition leaves, MethodRequest request) {
    Context context = request.context();
    Projection directions = concatenate(splits, request.moments());
    int[] rows = Balanced.rows(leaves, ROWS_EACH, request.seed().split("joint"));
    Matrix map =
        Discriminants.map(
            directions.apply(RowSubset.of(request.data(), rows), context.workers()),
            Balanced.among(leaves, rows),
            context.kernels());
    Projection projection =
        directions.withWeights(context.kernels().product(directions.weights().orElseThrow(), map));
    return new JointSpace(projection, projection.apply(request.data(), context.workers()));
  }

  /**
   * Sends each row to its most probable cluster, once, which mends the few that an early split sent
   * the wrong way. The centres stay where the tree put them. A leaf of such strays is left empty
   * and dropped, as long as {@code least} remain.
   */
  Partition settle(Partition clusters, int least, Workers workers) {
    double[] shares =
        Arrays.stream(clusters.sizes())
            .mapToDouble(size -> (double) size / clusters.samples())
            .toArray();
    Partition settled = likeliest(points, points, clusters, shares, workers);
    return settled.clusters() >= Math.min(least, clusters.clusters()) ? settled : clusters;
  }

  /**
   * Labels points by spherical Gaussians of given shares, fitted to the labelled points {@code
   * seen}.
   */
  static Partition likeliest(
      Matrix points, Matrix seen, Partition labels, double[] shares, Workers workers) {
    double within =
        (Points.totalSquares(seen) - Points.betweenSquares(seen, labels))
            / seen.rows()
            / seen.columns();
    Centres centres =
        new Centres(Matrix.of(Points.centres(seen, labels)), shares, Math.max(1e-12, within), true);
    return Partition.of(CentreDistances.assign(points, centres, workers));
  }

  /**
   * Sets the splits' coordinates side by side. Their clipping is dropped, since each split would
   * clip a feature differently.
   */
  private static Projection concatenate(List<Split> splits, ColumnMoments moments) {
    int[] inputs =
        splits.stream()
            .flatMapToInt(split -> Arrays.stream(split.projection().inputs()))
            .distinct()
            .sorted()
            .toArray();
    Matrix weights =
        Matrix.zeros(
            inputs.length,
            splits.stream().mapToInt(split -> split.projection().dimensions()).sum());
    int first = 0;
    for (Split split : splits) {
      Projection own = split.projection();
      int[] columns = own.inputs();
      double[] scale = own.scale();
      Optional<Matrix> mixing = own.weights();
      for (int f = 0; f < columns.length; f++) {
        int row = Arrays.binarySearch(inputs, columns[f]);
        for (int d = 0; d < own.dimensions(); d++) {
          weights.set(
              row,
              first + d,
              scale[f] * (mixing.isPresent() ? mixing.get().get(f, d) : f == d ? 1 : 0));
        }
      }
      first += own.dimensions();
    }
    return Projection.onto(inputs, moments).withWeights(weights);
  }
}
