package io.tvs.core.judge;

import io.tvs.api.Matrix;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A mixture of multinomials over words, since a short document's noise is far from Gaussian. Each
 * document is left out of its own cluster, or its rare words would hold it there.
 *
 * @param likelihood the mean log likelihood of a document
 * @param likeliest the cluster under which each document is likeliest
 */
public record MultinomialMixture(double likelihood, int[] likeliest) {
  /** A TF-IDF vector of unit length counts as this many times its entries in words. */
  private static final double WORDS = 3;

  /** Pseudo-counts of each word in each cluster. */
  private static final double SMOOTHING = 0.3;

  public static MultinomialMixture of(SparseMatrix data, Labels partition) {
    int k = partition.clusters();
    Matrix counts = partition.sums(data, Workers.serial());
    long vocabulary =
        IntStream.range(0, counts.columns())
            .filter(j -> IntStream.range(0, k).anyMatch(c -> counts.get(c, j) > 0))
            .count();
    double[] totals = new double[k];
    Arrays.setAll(totals, c -> WORDS * Vectors.sum(counts.row(c)) + SMOOTHING * vocabulary);
    Matrix table = counts.copy();
    double unused = logCount(0);
    Arrays.setAll(
        table.values(), e -> counts.values()[e] > 0 ? logCount(counts.values()[e]) : unused);
    double[] logs = new double[k];
    double likelihood = 0;
    int[] likeliest = new int[data.rows()];
    for (int i = 0; i < data.rows(); i++) {
      int own = partition.label(i);
      Arrays.fill(logs, 0);
      double length = 0;
      for (int e = data.starts()[i]; e < data.starts()[i + 1]; e++) {
        int word = data.indices()[e];
        double weight = data.values()[e];
        length += WORDS * weight;
        for (int c = 0; c < k; c++) {
          logs[c] +=
              WORDS
                  * weight
                  * (c == own ? logCount(counts.get(c, word) - weight) : table.get(c, word));
        }
      }
      for (int c = 0; c < k; c++) {
        logs[c] +=
            Math.log((partition.size(c) + 1.0) / (data.rows() + k))
                - length * Math.log(totals[c] - (c == own ? length : 0));
      }
      likeliest[i] = Vectors.argmax(logs);
      likelihood += Vectors.softmax(logs);
    }
    return new MultinomialMixture(likelihood / data.rows(), likeliest);
  }

  /** Returns the log probability of each word in each cluster, given the K × p sums of weights. */
  public static Matrix logProbabilities(Matrix sums, int vocabulary) {
    Matrix logs = sums.copy();
    for (int c = 0; c < logs.rows(); c++) {
      double total = WORDS * Vectors.sum(sums.row(c)) + SMOOTHING * vocabulary;
      for (int j = 0; j < logs.columns(); j++) {
        logs.set(c, j, Math.log((WORDS * sums.get(c, j) + SMOOTHING) / total));
      }
    }
    return logs;
  }

  private static double logCount(double weights) {
    return Math.log(WORDS * weights + SMOOTHING);
  }
}
