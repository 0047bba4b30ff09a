package io.tvs.numerics.support.components;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.GramSchmidt;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Keeps the image of many samples on many features small enough for the heap. */
public final class Reduction {
  /** 128 MB of doubles, whatever the heap, so that results do not depend on it. */
  private static final long MAX_CELLS = 1 << 24;

  /** Enough leading components for the clusters that a solver could still move towards. */
  private static final int COMPONENTS = 24;

  private static final int SKETCH_ROWS = 1000;

  private Reduction() {}

  /**
   * Returns {@code projection} itself if its image is small. Otherwise it is followed by an
   * orthogonal map onto the centres of the partition, if any, and a sketch's leading components.
   */
  public static Projection of(
      Projection projection,
      DataMatrix data,
      Optional<Partition> partition,
      Context context,
      Seed seed) {
    return of(projection, data.rows(), data, partition, context, seed);
  }

  /** As above, for the image of {@code height} rows, of which {@code data} are a sample. */
  public static Projection of(
      Projection projection,
      int height,
      DataMatrix data,
      Optional<Partition> partition,
      Context context,
      Seed seed) {
    int d = projection.dimensions();
    if ((long) height * d <= MAX_CELLS || d <= 2 * COMPONENTS || height <= SKETCH_ROWS) {
      return projection;
    }
    Workers workers = context.workers();
    List<double[]> basis =
        partition
            .map(clusters -> spanOfCentres(projection, data, clusters, workers))
            .orElseGet(ArrayList::new);
    int rows = (int) Math.max(4 * COMPONENTS, Math.min(SKETCH_ROWS, MAX_CELLS / data.columns()));
    Matrix sample =
        Points.centred(
            projection.apply(
                data.gatherRows(Vectors.sample(data.rows(), rows, seed), workers), workers));
    Matrix scores =
        PrincipalComponents.scores(sample, sample.moments(workers), COMPONENTS, context, seed);
    Matrix loadings = context.kernels().product(scores.transposed(), sample);
    for (int c = 0; c < loadings.rows(); c++) {
      GramSchmidt.extend(basis, loadings.row(c));
    }
    Matrix map = Matrix.of(basis.toArray(double[][]::new)).transposed();
    return projection.withWeights(
        projection.weights().map(w -> context.kernels().product(w, map)).orElse(map));
  }

  /** Returns an orthonormal basis of the differences between the centres, in a projection. */
  public static List<double[]> spanOfCentres(
      Projection projection, DataMatrix data, Partition clusters, Workers workers) {
    Matrix means = data.clusterSums(clusters, workers);
    Arrays.setAll(means.values(), e -> means.values()[e] / clusters.size(e / means.columns()));
    Matrix centres = Points.centred(projection.apply(means, workers));
    List<double[]> basis = new ArrayList<>();
    for (int c = 1; c < centres.rows(); c++) {
      GramSchmidt.extend(basis, centres.row(c));
    }
    return basis;
  }
}
