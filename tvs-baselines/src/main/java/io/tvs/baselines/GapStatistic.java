package io.tvs.baselines;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.numerics.support.linear.Vectors;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The gap statistic of Tibshirani, Walther and Hastie (2001), with shuffled features as its
 * reference.
 */
final class GapStatistic {
  private GapStatistic() {}

  /**
   * Returns the place on a path of fits where the data's score most exceeds the mean score of
   * shuffled data.
   */
  static int best(
      Dense data,
      double[] observed,
      int shuffles,
      BiFunction<Matrix, Seed, double[]> path,
      Seed seed,
      Context context) {
    double[] gap = observed.clone();
    context
        .workers()
        .map(
            shuffles, b -> path.apply(data.shuffled(seed.split("shuffle").split(b)), seed.split(b)))
        .forEach(scores -> Vectors.addScaled(scores, -1.0 / shuffles, gap));
    return Vectors.argmax(gap);
  }

  /**
   * Returns {@code count} values from {@code low} to {@code high}, each the same multiple of the
   * one before.
   */
  static double[] grid(double low, double high, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> low * Math.pow(Math.max(1, high / low), i / (count - 1.0)))
        .toArray();
  }
}
