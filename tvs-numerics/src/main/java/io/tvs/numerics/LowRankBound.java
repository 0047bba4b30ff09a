package io.tvs.numerics;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.SeparationBound;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An upper bound on the k-means SDP in time linear in n.
 *
 * <p>For any symmetric N ≥ 0 and B = YYᵀ + N, the optimum is at most 1ᵀB1/n plus the K − 1 largest
 * eigenvalues of B on the complement of 1. N = 0 gives the spectral bound. The dual certificate of
 * a partition has one rank-one block for each pair of clusters a and b, made of the margins u_ab(i)
 * = n_b/2 · max(0, ‖yᵢ − m_b‖² − ‖yᵢ − m_a‖² − λ(1/n_a + 1/n_b)). B then has low rank, so its
 * eigenvalues come from a small matrix. The bound is tight for clusters far apart. Where they are
 * too many for that small matrix, a cruder certificate, which needs them further apart, is still
 * tried.
 */
public final class LowRankBound {
  /** Eigenvalues of a larger matrix cost more than a solve. */
  private static final int MAX_ORDER = 1500;

  /**
   * The margins are tried only up to this rank of B, since each try needs an eigendecomposition.
   */
  private static final int MAX_RANK = 150;

  private static final long MAX_MARGIN_CELLS = 1 << 21;

  /** Values of λ tried, each half the one before, from the largest eigenvalue of YYᵀ down. */
  private static final int TRIES = 8;

  /** Room for rounding error. */
  private static final double SAFETY = 1 + 1e-9;

  private LowRankBound() {}

  /**
   * Returns a bound for a centred factor, which the better the partition is, the tighter it may be.
   */
  public static double of(Matrix factor, Partition partition, LinearAlgebra.Kernels kernels) {
    int n = factor.rows();
    int d = factor.columns();
    int k = partition.clusters();
    double total = Vectors.dot(factor.values(), factor.values());
    if (Math.min(n, d) > MAX_ORDER || total == 0) {
      return total;
    }
    Matrix gram =
        d <= n
            ? kernels.product(factor.transposed(), factor)
            : kernels.innerProducts(factor, factor);
    double[] spectrum = kernels.eigenvalues(gram);
    double bound =
        Math.min(
            leading(spectrum, k - 1),
            Points.betweenSquares(factor, partition)
                + SeparationBound.excess(factor, partition, kernels));
    long pairs = (long) k * (k - 1);
    if (d <= n && d + pairs <= MAX_RANK && pairs * n <= MAX_MARGIN_CELLS) {
      Matrix centres = Matrix.of(Points.centres(factor, partition));
      Matrix products = kernels.innerProducts(factor, centres);
      for (int t = 1; t <= TRIES; t++) {
        bound =
            Math.min(
                bound,
                withMargins(
                    margins(products, centres, partition, Math.scalb(spectrum[0], -t)),
                    factor,
                    gram,
                    k,
                    kernels));
      }
    }
    return SAFETY * Math.min(total, bound);
  }

  /** Returns u_ab and u_ba in adjacent rows, scaled so that N = Σ (u_ab u_baᵀ + u_ba u_abᵀ). */
  private static Matrix margins(
      Matrix products, Matrix centres, Partition partition, double lambda) {
    int k = partition.clusters();
    double[][] rows = new double[k * (k - 1)][products.rows()];
    for (int a = 0, at = 0; a < k; a++) {
      for (int b = 0; b < a; b++, at += 2) {
        double offset =
            Vectors.dot(centres.row(b), centres.row(b))
                - Vectors.dot(centres.row(a), centres.row(a));
        double shift = lambda * (1.0 / partition.size(a) + 1.0 / partition.size(b));
        for (int i = 0; i < products.rows(); i++) {
          double margin = offset + 2 * (products.get(i, a) - products.get(i, b));
          rows[at][i] =
              partition.label(i) == a ? partition.size(b) * Math.max(0, margin - shift) / 2 : 0;
          rows[at + 1][i] =
              partition.label(i) == b ? partition.size(a) * Math.max(0, -margin - shift) / 2 : 0;
        }
        double sum = Math.sqrt(Vectors.sum(rows[at]) * Vectors.sum(rows[at + 1]));
        Vectors.scale(rows[at], sum > 0 ? 1 / Math.sqrt(sum) : 0);
        Vectors.scale(rows[at + 1], sum > 0 ? 1 / Math.sqrt(sum) : 0);
      }
    }
    return Matrix.of(rows);
  }

  /** With F = [Y, U] centred, B = FSFᵀ has the nonzero eigenvalues of RSRᵀ, where RᵀR = FᵀF. */
  private static double withMargins(
      Matrix margins, Matrix factor, Matrix gram, int clusters, LinearAlgebra.Kernels kernels) {
    int n = factor.rows();
    int d = factor.columns();
    int order = d + margins.rows();
    double[] sums =
        IntStream.range(0, margins.rows()).mapToDouble(r -> Vectors.sum(margins.row(r))).toArray();
    Matrix across = kernels.product(margins, factor);
    Matrix among = kernels.innerProducts(margins, margins);
    Matrix inner = Matrix.zeros(order, order);
    for (int j = 0; j < d; j++) {
      System.arraycopy(gram.values(), j * d, inner.values(), j * order, d);
    }
    double constant = 0;
    for (int r = 0; r < sums.length; r++) {
      constant += sums[r] * sums[r ^ 1] / n;
      for (int j = 0; j < d; j++) {
        inner.set(d + r, j, across.get(r, j));
        inner.set(j, d + r, across.get(r, j));
      }
      for (int s = 0; s < sums.length; s++) {
        inner.set(d + r, d + s, among.get(r, s) - sums[r] * sums[s] / n);
      }
    }
    Eigenpairs pairs = kernels.eigenpairs(inner);
    Matrix root = Matrix.zeros(order, order);
    Matrix swapped = Matrix.zeros(order, order);
    for (int e = 0; e < order; e++) {
      for (int j = 0; j < order; j++) {
        root.set(e, j, Math.sqrt(Math.max(0, pairs.values()[e])) * pairs.vectors().get(e, j));
        swapped.set(e, j < d ? j : d + ((j - d) ^ 1), root.get(e, j));
      }
    }
    return constant
        + leading(kernels.eigenvalues(kernels.innerProducts(root, swapped)), clusters - 1);
  }

  /** The eigenvalues that the small matrix lacks are zero, so negative ones never count. */
  private static double leading(double[] descending, int count) {
    return Arrays.stream(descending).limit(count).filter(value -> value > 0).sum();
  }
}
