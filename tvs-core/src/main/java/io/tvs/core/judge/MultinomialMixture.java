package io.tvs.core.judge;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.SparseMatrix;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A mixture of multinomials over words, fitted by EM. A short document's noise is far from
 * Gaussian. Each document is left out of its own cluster, or its rare words would hold it there.
 */
public final class MultinomialMixture {
  /** A TF-IDF vector of unit length counts as this many times its entries in words. */
  private static final double WORDS = 3;

  /** Pseudo-counts of each word in each cluster. */
  private static final double SMOOTHING = 0.3;

  private static final int MAX_STEPS = 25;

  /** A document with less than this share in a cluster has no part in it worth taking out. */
  private static final double NEGLIGIBLE = 0.02;

  private final SparseMatrix data;
  private final Matrix members;

  private MultinomialMixture(SparseMatrix data, Partition start) {
    this.data = data;
    members = Matrix.zeros(data.rows(), start.clusters());
    for (int i = 0; i < data.rows(); i++) {
      members.set(i, start.label(i), 1);
    }
  }

  /** Returns the mean log likelihood of a document under the clusters of a partition. */
  static double likelihood(SparseMatrix data, Partition partition) {
    return new MultinomialMixture(data, partition).step();
  }

  /** Returns the partition that EM reaches, which may have fewer clusters. */
  public static Partition climb(SparseMatrix data, Partition start) {
    MultinomialMixture mixture = new MultinomialMixture(data, start);
    double before = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
      double likelihood = mixture.step();
      if (Math.abs(likelihood - before) < 2e-4) {
        break;
      }
      before = likelihood;
    }
    return Partition.of(
        IntStream.range(0, data.rows()).map(i -> Vectors.argmax(mixture.members.row(i))).toArray());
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

  /**
   * Takes half a step of EM, since all documents move at once, and returns the likelihood before.
   */
  private double step() {
    int k = members.columns();
    Matrix counts = Matrix.zeros(k, data.columns());
    double[] sizes = new double[k];
    for (int e = 0; e < members.values().length; e++) {
      if (members.values()[e] > NEGLIGIBLE) {
        sizes[e % k] += members.values()[e];
        add(e / k, members.values()[e], counts, e % k);
      }
    }
    long vocabulary = IntStream.range(0, counts.columns()).filter(j -> isUsed(counts, j)).count();
    double[] totals = new double[k];
    Arrays.setAll(totals, c -> WORDS * Vectors.sum(counts.row(c)) + SMOOTHING * vocabulary);
    Matrix table = Matrix.zeros(k, data.columns());
    double unused = Math.log(SMOOTHING);
    Arrays.setAll(
        table.values(),
        e -> counts.values()[e] > 0 ? Math.log(WORDS * counts.values()[e] + SMOOTHING) : unused);
    double[] logs = new double[k];
    double likelihood = 0;
    for (int i = 0; i < data.rows(); i++) {
      double length =
          WORDS * Arrays.stream(data.values(), data.starts()[i], data.starts()[i + 1]).sum();
      for (int c = 0; c < k; c++) {
        double own = members.get(i, c) > NEGLIGIBLE ? members.get(i, c) : 0;
        logs[c] =
            Math.log((sizes[c] + 1) / (data.rows() + k))
                + WORDS * (own > 0 ? leftOut(i, own, counts, c) : lookUp(i, table, c))
                - length * Math.log(totals[c] - own * length);
      }
      likelihood += Vectors.softmax(logs);
      for (int c = 0; c < k; c++) {
        members.set(i, c, (members.get(i, c) + logs[c]) / 2);
      }
    }
    return likelihood / data.rows();
  }

  private static boolean isUsed(Matrix counts, int word) {
    for (int c = 0; c < counts.rows(); c++) {
      if (counts.get(c, word) > 0) {
        return true;
      }
    }
    return false;
  }

  private void add(int row, double share, Matrix counts, int cluster) {
    for (int e = data.starts()[row]; e < data.starts()[row + 1]; e++) {
      counts.add(cluster, data.indices()[e], share * data.values()[e]);
    }
  }

  private double lookUp(int row, Matrix table, int cluster) {
    double sum = 0;
    for (int e = data.starts()[row]; e < data.starts()[row + 1]; e++) {
      sum += data.values()[e] * table.get(cluster, data.indices()[e]);
    }
    return sum;
  }

  private double leftOut(int row, double own, Matrix counts, int cluster) {
    double sum = 0;
    for (int e = data.starts()[row]; e < data.starts()[row + 1]; e++) {
      double weight = data.values()[e];
      sum +=
          weight
              * Math.log(
                  WORDS * (counts.get(cluster, data.indices()[e]) - own * weight) + SMOOTHING);
    }
    return sum;
  }
}
