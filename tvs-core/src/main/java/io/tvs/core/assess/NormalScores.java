package io.tvs.core.assess;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Values replaced by the standard normal quantiles of their ranks. */
final class NormalScores {
  private NormalScores() {}

  /** Returns the quantiles of n ranks, the largest first. */
  static double[] quantiles(int n) {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    return IntStream.range(0, n)
        .mapToDouble(rank -> normal.inverseSurvivalProbability((rank + 0.5) / n))
        .toArray();
  }

  /** Equal values share the mean of their quantiles. */
  static double[] tied(double[] values, double[] quantiles) {
    int[] order = Vectors.descending(values);
    double[] scores = new double[values.length];
    for (int from = 0, to = 1; from < order.length; from = to++) {
      while (to < order.length && values[order[to]] == values[order[from]]) {
        to++;
      }
      double mean = Arrays.stream(quantiles, from, to).sum() / (to - from);
      Arrays.stream(order, from, to).forEach(i -> scores[i] = mean);
    }
    return scores;
  }

  /**
   * Returns the scores of each column. Equal values are ranked at random, so that every column is
   * Gaussian.
   */
  static Matrix untied(Matrix table, Seed seed) {
    double[] quantiles = quantiles(table.rows());
    Matrix columns = table.transposed();
    Matrix scores = Matrix.zeros(table.rows(), table.columns());
    for (int j = 0; j < table.columns(); j++) {
      int[] rows = Vectors.range(table.rows());
      Vectors.shuffle(rows, seed.split(j).random());
      int[] order = Vectors.descending(Vectors.pick(columns.row(j), rows));
      for (int rank = 0; rank < order.length; rank++) {
        scores.set(rows[order[rank]], j, quantiles[rank]);
      }
    }
    return scores;
  }
}
