package io.tvs.baselines;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Options;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Sparse alternate sum clustering (Arias-Castro and Pu 2017): k-means on the s standardised
 * features that it fits best.
 */
public final class SparseAlternateSum implements ClusteringMethod {
  private static final int MAX_STEPS = 10;
  private static final int STARTS = 5;

  @Override
  public String id() {
    return "sas";
  }

  @Override
  public String description() {
    return "Arias-Castro and Pu's hill climbing over feature sets, tuned by the gap statistic";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("sizes", "12", "Numbers of features to try"),
        new Option("shuffles", "5", "Shuffled data sets in the gap statistic"));
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    Context context = request.context();
    Options options = context.options(this);
    Dense data = Dense.standardised(request.data(), request.moments(), context);
    int k = request.clusters();
    int[] sizes =
        Arrays.stream(GapStatistic.grid(2, data.values().columns(), options.integer("sizes", 2)))
            .mapToInt(size -> (int) Math.round(size))
            .distinct()
            .toArray();
    // Shuffling a feature leaves its own k-means fit as it was, so all paths share these.
    Matrix columns = data.values().transposed();
    double[] alone =
        context
            .workers()
            .map(
                columns.rows(),
                j -> {
                  Matrix column = Matrix.wrap(columns.columns(), 1, columns.row(j));
                  return Points.betweenSquares(column, KMeans.fit(column, k, 2, request.seed()));
                })
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    BiFunction<Matrix, Seed, List<Fit>> path =
        (values, seed) ->
            Arrays.stream(sizes)
                .mapToObj(size -> climb(values, Vectors.largest(alone, size), k, seed, context))
                .toList();
    List<Fit> fits = path.apply(data.values(), request.seed());
    Fit fit =
        fits.get(
            GapStatistic.best(
                data,
                scores(fits),
                options.integer("shuffles", 1),
                path.andThen(SparseAlternateSum::scores),
                request.seed(),
                context));
    return data.result(fit.partition(), fit.features(), j -> 1, request);
  }

  static Fit climb(Matrix data, int[] start, int clusters, Seed seed, Context context) {
    int[] features = start;
    for (int step = 1; ; step++) {
      Matrix points = data.gatherColumns(features, context.workers());
      Partition partition = Dense.kMeans(points, clusters, STARTS, seed, context);
      int[] next = Vectors.largest(Dense.between(data, partition), features.length);
      if (Arrays.equals(next, features) || step == MAX_STEPS) {
        return new Fit(
            partition,
            features,
            Points.totalSquares(points) - Points.betweenSquares(points, partition));
      }
      features = next;
    }
  }

  private static double[] scores(List<Fit> fits) {
    return fits.stream().mapToDouble(fit -> -Math.log(Math.max(1e-9, fit.within()))).toArray();
  }

  record Fit(Partition partition, int[] features, double within) {}
}
