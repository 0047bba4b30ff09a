package io.tvs.cli;

import io.tvs.api.Clustering;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.Scores;
import io.tvs.tests.Fixtures;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Made-up data with the troubles of real data. Sample i belongs to cluster i mod K. */
public final class Samples {
  private Samples() {}

  public static Partition truth(int n, int k) {
    return Partition.of(IntStream.range(0, n).map(i -> i % k).toArray());
  }

  /** Each cluster raises eight features of its own. */
  public static Matrix blocks(int n, int p, int k, double shift, long seed) {
    Matrix data = Fixtures.gaussian(n, p, seed);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < 8; j++) {
        data.add(i, 8 * (i % k) + j, shift);
      }
    }
    return data;
  }

  /** Adds factors that move every feature. */
  public static Matrix withFactors(Matrix data, int factors, long seed) {
    Matrix scores = Fixtures.gaussian(data.rows(), factors, seed);
    Matrix loadings = Fixtures.gaussian(factors, data.columns(), seed + 1000);
    for (int e = 0; e < data.values().length; e++) {
      for (int f = 0; f < factors; f++) {
        data.values()[e] +=
            0.7
                * scores.get(e / data.columns(), f)
                * loadings.get(f, e % data.columns())
                / Math.sqrt(f + 1);
      }
    }
    return data;
  }

  /** Poisson counts. Each type raises 20 genes fourfold, and log totals spread by {@code depth}. */
  public static Matrix cells(int n, int p, int k, double depth, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] rates =
        IntStream.range(0, p)
            .mapToDouble(j -> Math.exp(1.2 * random.nextGaussian() - 0.5) + (j < 20 * k ? 0.5 : 0))
            .toArray();
    Matrix counts = Matrix.zeros(n, p);
    for (int i = 0; i < n; i++) {
      double size = Math.exp(depth * random.nextGaussian());
      for (int j = 0; j < p; j++) {
        double rate = size * rates[j] * (k > 1 && j / 20 == i % k ? 4 : 1);
        for (double time = random.nextExponential();
            time < rate;
            time += random.nextExponential()) {
          counts.add(i, j, 1);
        }
      }
    }
    return counts;
  }

  public static Clustering fit(DataMatrix data, int k) {
    return SparseClustering.builder().clusters(k).build().fit(Dataset.of(data));
  }

  public static double accuracy(Clustering result, int k) {
    return Scores.accuracy(result.partition(), truth(result.data().samples(), k));
  }
}
