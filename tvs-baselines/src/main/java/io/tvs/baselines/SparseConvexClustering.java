package io.tvs.baselines;

import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Ward;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sparse convex clustering (Wang, Zhang, Sun and Fang 2018). Fusion grows until about K groups are
 * left, the adaptive group lasso is tuned by stability between halves of the samples, and Ward's
 * method joins the fitted centroids into exactly K clusters.
 */
public final class SparseConvexClustering implements ClusteringMethod {
  private static final int MAX_SAMPLES = 2000;

  /** Each of thousands of steps passes over five times this many cells. */
  private static final int MAX_CELLS = 2_000_000;

  /**
   * γ₂, as a share of the largest squared column of the fit without it. Ties go to the sparsest.
   */
  private static final double[] SPARSITIES = {0.3, 0.1, 0.03, 0.005};

  private static final int STEPS = 60;
  private static final int DOUBLINGS = 12;
  private static final int SPLITS = 2;

  /** Centroids closer than this share of a sample's typical length have fused. */
  private static final double FUSED = 0.01;

  @Override
  public String id() {
    return "scvx";
  }

  @Override
  public String description() {
    return "Wang, Zhang, Sun and Fang's sparse convex clustering, for small data only";
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    int n = request.data().rows();
    if (n > MAX_SAMPLES || (long) n * request.data().columns() > MAX_CELLS) {
      throw new InputException(
          "the method 'scvx' takes at most "
              + MAX_SAMPLES
              + " samples and "
              + MAX_CELLS
              + " cells, not "
              + n
              + " x "
              + request.data().columns());
    }
    Context context = request.context();
    Dense data = Dense.of(request.data(), request.moments(), context);
    double[] stability = new double[SPARSITIES.length];
    if (n >= 4 * request.clusters()) {
      List<List<Partition>> halves =
          context
              .workers()
              .map(
                  2 * SPLITS,
                  h -> {
                    int[] order = Vectors.range(n);
                    Vectors.shuffle(order, request.seed().split(h / 2).random());
                    Matrix half =
                        data.values()
                            .gatherRows(
                                Arrays.copyOfRange(order, h % 2 * (n / 2), (h % 2 + 1) * (n / 2)),
                                context.workers());
                    return path(Points.centred(half), request).stream()
                        .map(
                            fit ->
                                Partition.of(
                                    Points.nearest(
                                        data.values()
                                            .gatherColumns(fit.features(), context.workers()),
                                        Points.centres(
                                            half.gatherColumns(fit.features(), context.workers()),
                                            fit.partition()))))
                        .toList();
                  });
      Arrays.setAll(
          stability,
          s ->
              IntStream.range(0, SPLITS)
                  .mapToDouble(
                      h ->
                          Scores.adjustedRand(
                              halves.get(2 * h).get(s), halves.get(2 * h + 1).get(s)))
                  .sum());
    }
    Fit fit = path(data.values(), request).get(Vectors.argmax(stability));
    return data.result(fit.partition(), fit.features(), j -> 1, request);
  }

  private static List<Fit> path(Matrix data, MethodRequest request) {
    Fusion problem = new Fusion(data, request.context());
    double length = Math.sqrt(Vectors.dot(data.values(), data.values()) / data.rows());
    double fusion = length / 32;
    double[] squares = Fusion.columnSquares(data);
    for (int doubling = 0; doubling < DOUBLINGS; doubling++) {
      double[] next =
          Fusion.columnSquares(problem.solve(2 * fusion, new double[data.columns()], STEPS));
      int groups = problem.groups(FUSED * length);
      if (groups < request.clusters()) {
        break;
      }
      squares = next;
      fusion *= 2;
      if (groups <= 2 * request.clusters()) {
        break;
      }
    }
    List<Fit> fits = new ArrayList<>();
    double largest = Vectors.largestMagnitude(squares);
    for (double sparsity : SPARSITIES) {
      Matrix centroids =
          problem.solve(
              fusion,
              Arrays.stream(squares)
                  .map(square -> sparsity * largest / Math.sqrt(square + Double.MIN_NORMAL))
                  .toArray(),
              STEPS);
      double[] left = Fusion.columnSquares(centroids);
      int[] features = IntStream.range(0, left.length).filter(j -> left[j] > 0).toArray();
      fits.add(
          new Fit(
              Ward.cut(centroids, request.clusters(), request.context().kernels()),
              features.length > 0 ? features : Vectors.largest(squares, 1)));
    }
    return fits;
  }

  private record Fit(Partition partition, int[] features) {}
}
