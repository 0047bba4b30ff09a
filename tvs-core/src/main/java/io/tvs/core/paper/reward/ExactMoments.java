package io.tvs.core.paper.reward;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Partition;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * The permutation law as the Beta distribution with its exact mean and variance (Pitman 1937),
 * which gives p-values as fine as a false-discovery rule needs at no cost in shuffles.
 */
final class ExactMoments implements PermutationLaw {
  private final int[] labels;
  private final int[] sizes;

  /** Σᵢ Aᵢᵢ², for the projection A with Λ² = xᵀAx. */
  private final double squaredDiagonal;

  ExactMoments(Partition partition) {
    labels = partition.labels();
    sizes = partition.sizes();
    squaredDiagonal =
        Arrays.stream(sizes)
            .mapToDouble(size -> size * Math.pow(1.0 / size - 1.0 / partition.samples(), 2))
            .sum();
  }

  @Override
  public double[] pValues(FloatMatrix features, double margin) {
    double[] pValues = new double[features.rows()];
    double[] sums = new double[sizes.length];
    float[] values = features.values();
    int n = labels.length;
    for (int f = 0; f < pValues.length; f++) {
      Arrays.fill(sums, 0);
      double squares = 0;
      double fourth = 0;
      for (int i = 0; i < n; i++) {
        double x = values[f * n + i];
        sums[labels[i]] += x;
        squares += x * x;
        fourth += x * x * x * x;
      }
      double between = 0;
      for (int c = 0; c < sums.length; c++) {
        between += sums[c] * sums[c] / sizes[c];
      }
      double statistic = Math.max(0, Math.sqrt(between) - margin);
      pValues[f] = tail(statistic * statistic / squares, fourth / (squares * squares));
    }
    return pValues;
  }

  /**
   * Returns the variance of Λ²/Σx² over all shuffles, given Σx⁴/(Σx²)² (Kazi-Aoual et al. 1995).
   */
  double variance(double fourthMoment) {
    double n = labels.length;
    double q = sizes.length - 1;
    double gaussian = gaussianVariance();
    if (n < 4) {
      return gaussian;
    }
    double design = n * (n + 1) * squaredDiagonal - (n - 1) * q * (q + 2);
    double kurtosis = n * (n + 1) * fourthMoment - 3 * (n - 1);
    return gaussian + design * kurtosis / ((n + 1) * n * (n - 1) * (n - 2) * (n - 3));
  }

  private double gaussianVariance() {
    double n = labels.length;
    double q = sizes.length - 1;
    return 2 * q * (n - 1 - q) / ((n - 1) * (n - 1) * (n + 1));
  }

  private double tail(double share, double fourthMoment) {
    double mean = (sizes.length - 1.0) / (labels.length - 1);
    double variance = variance(fourthMoment);
    // A few large values among equal clusters give a law of little variance but several peaks,
    // whose tail the Beta would understate.
    double concentration = mean * (1 - mean) / Math.max(variance, gaussianVariance()) - 1;
    // With no variance, every shuffle gives the observed value: one outlier among equal clusters.
    if (!(share > 0 && variance > 1e-4 * mean * mean && concentration > 0)) {
      return 1;
    }
    return BetaDistribution.of(mean * concentration, (1 - mean) * concentration)
        .survivalProbability(share);
  }
}
