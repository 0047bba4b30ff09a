package io.tvs.baselines;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.components.PrincipalComponents;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Influential features PCA (Jin and Wang 2016): spectral clustering of the features that look least
 * Gaussian.
 */
public final class IfPca implements ClusteringMethod {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** The null law of the score is simulated from this many features. */
  private static final int NULL_FEATURES = 20_000;

  /** Once standardised, that law hardly changes with more samples than this. */
  private static final int NULL_SAMPLES = 200;

  @Override
  public String id() {
    return "ifpca";
  }

  @Override
  public String description() {
    return "Jin and Wang's IF-PCA: Kolmogorov-Smirnov scores, cut by higher criticism";
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    Dense data = Dense.standardised(request.data(), request.moments(), request.context());
    int[] kept = select(data.values(), request.seed(), request.context().workers());
    Matrix points = data.values().gatherColumns(kept, request.context().workers());
    Matrix vectors =
        PrincipalComponents.scores(
            points,
            points.moments(request.context().workers()),
            Math.min(kept.length, request.clusters() - 1),
            request.context(),
            request.seed());
    // The method clusters singular vectors, which all have one length.
    ColumnMoments moments = vectors.moments(request.context().workers());
    Partition partition =
        KMeans.fit(
            Dense.standardised(vectors, moments, request.context()).values(),
            request.clusters(),
            KMeans.STARTS,
            request.seed());
    return data.result(partition, kept, j -> 1, request);
  }

  /**
   * Returns √n times the largest distance between the standardised values' distribution function
   * and Φ.
   */
  static double score(double[] values) {
    double[] sorted = standardise(values);
    Arrays.sort(sorted);
    int n = sorted.length;
    double largest = 0;
    for (int i = 0; i < n; i++) {
      double expected = NORMAL.cumulativeProbability(sorted[i]);
      largest = Math.max(largest, Math.max((i + 1.0) / n - expected, expected - (double) i / n));
    }
    return Math.sqrt(n) * largest;
  }

  /** Returns how many of the sorted p-values higher criticism keeps. */
  static int higherCriticism(double[] ascending, int samples) {
    int p = ascending.length;
    int best = Math.max(1, p / 2);
    double largest = Double.NEGATIVE_INFINITY;
    for (int j = 1; 2 * j < p; j++) {
      double excess = (double) j / p - ascending[j - 1];
      double criticism =
          Math.sqrt(p)
              * excess
              / Math.sqrt(Math.max(0, Math.sqrt(samples) * excess) + (double) j / p);
      if (ascending[j - 1] > Math.log(p) / p && criticism > largest) {
        largest = criticism;
        best = j;
      }
    }
    return best;
  }

  /** Both sets of scores are standardised, which is Efron's correction of the null. */
  private static int[] select(Matrix data, Seed seed, Workers workers) {
    Matrix columns = data.transposed();
    double[] scores =
        standardise(
            workers.map(columns.rows(), j -> score(columns.row(j))).stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
    double[] reference =
        standardise(
            workers
                .map(
                    NULL_FEATURES,
                    b ->
                        score(
                            DoubleStream.generate(
                                    seed.split("null").split(b).random()::nextGaussian)
                                .limit(Math.min(NULL_SAMPLES, data.rows()))
                                .toArray()))
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
    Arrays.sort(reference);
    double[] pValues =
        Arrays.stream(scores)
            .map(score -> 1 - Math.abs(Arrays.binarySearch(reference, score) + 1.0) / NULL_FEATURES)
            .sorted()
            .toArray();
    return Vectors.largest(scores, higherCriticism(pValues, data.rows()));
  }

  private static double[] standardise(double[] values) {
    double[] result = values.clone();
    Vectors.centre(result);
    double squares = Vectors.dot(result, result);
    Vectors.scale(result, squares > 0 ? Math.sqrt((result.length - 1) / squares) : 0);
    return result;
  }
}
