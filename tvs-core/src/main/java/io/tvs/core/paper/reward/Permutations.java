package io.tvs.core.paper.reward;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.SplittableRandom;

/** The permutation law by sampling: every feature against every shuffle in one matrix product. */
final class Permutations implements PermutationLaw {
  /** Shuffles expected beyond the critical value; with fewer the test loses power. */
  private static final int TAIL_SHUFFLES = 5;

  /** With the observed order they make 100, which resolves a p-value of 0.01. */
  private static final int LEAST_SHUFFLES = 99;

  /** Enough for a level of 0.001. Finer levels use the law's moments, at no cost in shuffles. */
  private static final int MOST_SHUFFLES = 4999;

  /**
   * Beyond this many samples times K − 1, the law's moments describe it as well as shuffles would.
   */
  private static final int MOST_CELLS = 2000;

  /** Sums are in single precision, so a shuffle this close to the observed value ties with it. */
  private static final double TIE = 1e-5;

  private final int[] sizes;
  private final int orders;
  private final LinearAlgebra.Kernels kernels;

  /** n × (K − 1)·orders indicators, by cluster and then by order. Order 0 is the observed one. */
  private final FloatMatrix indicators;

  Permutations(Partition partition, double level, Seed seed, LinearAlgebra.Kernels kernels) {
    this.sizes = partition.sizes();
    this.orders = (int) shuffles(level) + 1;
    this.kernels = kernels;
    int last = sizes.length - 1;
    indicators = FloatMatrix.zeros(partition.samples(), last * orders);
    int[] labels = partition.labels();
    SplittableRandom random = seed.random();
    for (int b = 0; b < orders; b++) {
      for (int i = 0; i < labels.length; i++) {
        if (labels[i] < last) {
          indicators.set(i, labels[i] * orders + b, 1);
        }
      }
      Vectors.shuffle(labels, random);
    }
  }

  static boolean affordable(Partition partition, double level) {
    return partition.samples() * (partition.clusters() - 1L) <= MOST_CELLS
        && shuffles(level) <= MOST_SHUFFLES;
  }

  @Override
  public double[] pValues(FloatMatrix features, double margin) {
    FloatMatrix sums = FloatMatrix.zeros(features.rows(), indicators.columns());
    kernels.multiply(features, indicators, sums);
    double[] pValues = new double[features.rows()];
    for (int f = 0; f < pValues.length; f++) {
      double bar =
          Math.max(0, Math.sqrt(squaredStatistic(sums, f, 0)) * (1 - TIE) - margin - TIE * TIE);
      int atLeast = 1;
      for (int b = 1; b < orders; b++) {
        atLeast += squaredStatistic(sums, f, b) >= bar * bar ? 1 : 0;
      }
      pValues[f] = (double) atLeast / orders;
    }
    return pValues;
  }

  /** The values are centred, so the last cluster's sum is minus the others'. */
  private double squaredStatistic(FloatMatrix sums, int feature, int order) {
    int last = sizes.length - 1;
    double others = 0;
    double squares = 0;
    for (int c = 0; c < last; c++) {
      double sum = sums.get(feature, c * orders + order);
      others += sum;
      squares += sum * sum / sizes[c];
    }
    return squares + others * others / sizes[last];
  }

  private static double shuffles(double level) {
    return Math.max(LEAST_SHUFFLES, Math.ceil(TAIL_SHUFFLES / level) - 1);
  }
}
