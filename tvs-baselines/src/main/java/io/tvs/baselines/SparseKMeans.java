package io.tvs.baselines;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Options;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sparse k-means (Witten and Tibshirani 2010): maximise Σⱼ wⱼBⱼ over partitions and over weights
 * with ‖w‖₂ ≤ 1, ‖w‖₁ ≤ s and w ≥ 0, where Bⱼ is a feature's between-cluster sum of squares.
 */
public final class SparseKMeans implements ClusteringMethod {
  private static final int STARTS = 20;
  private static final int MAX_STEPS = 6;
  private static final int BISECTIONS = 50;

  /** A bound of 1 keeps a single feature, and √p keeps all. */
  private static final double LEAST_BOUND = 1.2;

  private static final double LARGEST_SHARE = 0.9;

  @Override
  public String id() {
    return "skm";
  }

  @Override
  public String description() {
    return "Witten and Tibshirani's sparse k-means, tuned by the gap statistic";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("bounds", "10", "Values of the L1 bound to try"),
        new Option("shuffles", "5", "Shuffled data sets in the gap statistic"));
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    Dense data = Dense.of(request.data(), request.moments(), request.context());
    Fit fit = tune(data, request.clusters(), request.seed(), request.context());
    return data.result(fit.partition(), positive(fit.weights()), j -> fit.weights()[j], request)
        .withDetail("bound", Double.toString(fit.bound()));
  }

  Fit tune(Dense data, int clusters, Seed seed, Context context) {
    Options options = context.options(this);
    double[] bounds =
        GapStatistic.grid(
            LEAST_BOUND,
            LARGEST_SHARE * Math.sqrt(data.values().columns()),
            options.integer("bounds", 2));
    List<Fit> fits = path(data.values(), clusters, bounds, seed, context);
    return fits.get(
        GapStatistic.best(
            data,
            scores(fits),
            options.integer("shuffles", 1),
            (shuffled, own) -> scores(path(shuffled, clusters, bounds, own, context)),
            seed,
            context));
  }

  /** Alternates between the weights and the partition at one bound. */
  static Fit alternate(Matrix data, Partition start, double bound) {
    Partition partition = start;
    double[] weights = weights(Dense.between(data, partition), bound);
    for (int step = 0; step < MAX_STEPS; step++) {
      int[] kept = positive(weights);
      double[] roots = Arrays.stream(Vectors.pick(weights, kept)).map(Math::sqrt).toArray();
      Partition next =
          KMeans.improve(
              new Projection(
                      kept,
                      new double[kept.length],
                      roots,
                      DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                          .limit(kept.length)
                          .toArray(),
                      Optional.empty())
                  .apply(data, Workers.serial()),
              partition);
      if (next.equals(partition)) {
        break;
      }
      partition = next;
      weights = weights(Dense.between(data, partition), bound);
    }
    return new Fit(partition, weights, bound, Vectors.dot(weights, Dense.between(data, partition)));
  }

  /** Returns B soft-thresholded just enough to meet the bound, at unit length. */
  static double[] weights(double[] between, double bound) {
    double low = 0;
    double high = Vectors.largestMagnitude(between);
    if (high == 0) {
      return DoubleStream.generate(() -> 1 / Math.sqrt(between.length))
          .limit(between.length)
          .toArray();
    }
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      double sum = 0;
      double squares = 0;
      for (double value : between) {
        if (value > middle) {
          sum += value - middle;
          squares += (value - middle) * (value - middle);
        }
      }
      if (sum > bound * Math.sqrt(squares)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double threshold = low;
    double[] weights =
        Arrays.stream(between).map(value -> Math.max(0, value - threshold)).toArray();
    Vectors.scale(weights, 1 / Math.sqrt(Vectors.dot(weights, weights)));
    return weights;
  }

  /** Every bound starts from the same run of plain k-means. */
  private static List<Fit> path(
      Matrix data, int clusters, double[] bounds, Seed seed, Context context) {
    Partition start = Dense.kMeans(data, clusters, STARTS, seed, context);
    List<Fit> fits = new ArrayList<>();
    for (double bound : bounds) {
      context.workers().checkCancelled();
      fits.add(alternate(data, start, bound));
    }
    return fits;
  }

  private static double[] scores(List<Fit> fits) {
    return fits.stream().mapToDouble(fit -> Math.log(fit.objective())).toArray();
  }

  private static int[] positive(double[] weights) {
    return IntStream.range(0, weights.length).filter(j -> weights[j] > 0).toArray();
  }

  record Fit(Partition partition, double[] weights, double bound, double objective) {}
}
