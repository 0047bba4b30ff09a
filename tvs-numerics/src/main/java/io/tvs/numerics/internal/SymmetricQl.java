package io.tvs.numerics.internal;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * Householder's reduction to a tridiagonal matrix, and then QL steps with implicit shifts (Golub
 * and Van Loan, section 8.3). Every inner loop runs along whole rows, which the JIT turns into
 * vector instructions. Unlike the libraries' solvers, it stops when its run is cancelled.
 */
final class SymmetricQl {
  /** An eigenvalue takes two or three steps. */
  private static final int MOST_STEPS = 100;

  private final int n;
  private final double[] diagonal;

  /** Entry i joins i and i + 1. */
  private final double[] beside;

  /**
   * The matrix. Once column k is reduced, row k holds its reflection v after place k, with ‖v‖² = 2
   * or 0.
   */
  private final double[][] rows;

  private SymmetricQl(double[] cells, int n) {
    this.n = n;
    diagonal = new double[n];
    beside = new double[n];
    rows = new double[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = Arrays.copyOfRange(cells, i * n, (i + 1) * n);
    }
  }

  /** As {@link Eigensolver#unsorted}. */
  static Eigenpairs decompose(double[] cells, int n, int vectors) {
    SymmetricQl work = new SymmetricQl(cells, n);
    work.reduce();
    double[][] basis = vectors > 0 ? work.basis() : new double[0][];
    work.diagonalise(basis);
    return new Eigenpairs(work.diagonal, vectors > 0 ? Matrix.of(basis) : Matrix.zeros(0, n));
  }

  /**
   * Each step is A − vwᵀ − wvᵀ. One pass over the rows applies it, and multiplies by the next v.
   */
  private void reduce() {
    double[] v = new double[n];
    double[] w = new double[n];
    for (int k = 0; k < n; k++) {
      Workers.serial().checkCancelled();
      subtract(rows[k], v[k], w, w[k], v, k);
      diagonal[k] = rows[k][k];
      double[] next = rows[k];
      beside[k] = reflect(next, k + 1);
      double[] image = new double[n];
      for (int i = k + 1; i < n; i++) {
        subtract(rows[i], v[i], w, w[i], v, k + 1);
        add(image, next[i], rows[i], k + 1);
      }
      double along = 0;
      for (int i = k + 1; i < n; i++) {
        along += next[i] * image[i];
      }
      add(image, -along / 2, next, k + 1);
      v = next;
      w = image;
    }
  }

  /**
   * Replaces the end of a row by the v for which I − vvᵀ takes it to its first place, and returns
   * the value there.
   */
  private double reflect(double[] row, int from) {
    double squares = 0;
    for (int j = from; j < n; j++) {
      squares += row[j] * row[j];
    }
    // The matrix has been scaled to 1, so less than this is far below its rounding error.
    if (squares < 1e-200) {
      Arrays.fill(row, from, n, 0);
      return 0;
    }
    double image = -Math.copySign(Math.sqrt(squares), row[from]);
    double scale = 1 / Math.sqrt(squares - row[from] * image);
    row[from] -= image;
    for (int j = from; j < n; j++) {
      row[j] *= scale;
    }
    return image;
  }

  /** Returns the basis in which the matrix is tridiagonal, a vector a row. */
  private double[][] basis() {
    double[][] product = new double[n][n];
    for (int k = n - 1; k >= 0; k--) {
      Workers.serial().checkCancelled();
      product[k][k] = 1;
      double[] along = new double[n];
      for (int i = k + 1; i < n; i++) {
        add(along, rows[k][i], product[i], k + 1);
      }
      for (int i = k + 1; i < n; i++) {
        add(product[i], -rows[k][i], along, k + 1);
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        rows[j][i] = product[i][j];
      }
    }
    return rows;
  }

  private void diagonalise(double[][] basis) {
    double negligible =
        Math.ulp(Math.max(Vectors.largestMagnitude(diagonal), Vectors.largestMagnitude(beside)));
    for (int first = 0; first < n; first++) {
      for (int steps = 0; Math.abs(beside[first]) > negligible; steps++) {
        if (steps == MOST_STEPS) {
          throw new ArithmeticException(
              "the eigendecomposition of order " + n + " did not converge");
        }
        int last = first + 1;
        while (Math.abs(beside[last]) > negligible) {
          last++;
        }
        step(first, last, basis);
      }
      Workers.serial().checkCancelled();
    }
  }

  /** Chases a bulge up an unreduced block, from Wilkinson's shift. */
  private void step(int first, int last, double[][] basis) {
    double ratio = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first]);
    double lead =
        diagonal[last]
            - diagonal[first]
            + beside[first] / (ratio + Math.copySign(Math.sqrt(ratio * ratio + 1), ratio));
    double sine = 1;
    double cosine = 1;
    double moved = 0;
    for (int i = last - 1; i >= first; i--) {
      double bulge = sine * beside[i];
      double kept = cosine * beside[i];
      double length = Math.sqrt(bulge * bulge + lead * lead);
      beside[i + 1] = length;
      sine = length == 0 ? 0 : bulge / length;
      cosine = length == 0 ? 1 : lead / length;
      double lower = diagonal[i + 1] - moved;
      double turned = (diagonal[i] - lower) * sine + 2 * cosine * kept;
      moved = sine * turned;
      diagonal[i + 1] = lower + moved;
      lead = cosine * turned - kept;
      if (basis.length > 0) {
        rotate(basis[i], basis[i + 1], cosine, sine);
      }
    }
    diagonal[first] -= moved;
    beside[first] = lead;
    beside[last] = 0;
  }

  private static void rotate(double[] upper, double[] lower, double cosine, double sine) {
    for (int j = 0; j < upper.length; j++) {
      double x = upper[j];
      double y = lower[j];
      upper[j] = cosine * x - sine * y;
      lower[j] = sine * x + cosine * y;
    }
  }

  private static void add(double[] sum, double factor, double[] term, int from) {
    for (int j = from; j < sum.length; j++) {
      sum[j] += factor * term[j];
    }
  }

  private static void subtract(double[] row, double a, double[] x, double b, double[] y, int from) {
    for (int j = from; j < row.length; j++) {
      row[j] -= a * x[j] + b * y[j];
    }
  }
}
