package io.tvs.numerics.support.linear;

import io.tvs.api.Matrix;
import io.tvs.api.spi.Eigenpairs;

/** Solves symmetric eigenproblems. An implementation need neither scale nor sort. */
@FunctionalInterface
public interface Eigensolver {
  /** Decomposes n × n cells, which it may overwrite. It returns n {@code vectors}, or none. */
  Eigenpairs unsorted(double[] cells, int n, int vectors);

  /** Returns the order of a matrix, or throws if it is not square. */
  static int order(Matrix symmetric) {
    if (symmetric.columns() != symmetric.rows()) {
      throw new IllegalArgumentException(
          "a symmetric matrix is square, not " + symmetric.rows() + " x " + symmetric.columns());
    }
    return symmetric.rows();
  }

  /** Returns every eigenpair, largest first. */
  default Eigenpairs eigenpairs(Matrix symmetric) {
    return decompose(symmetric, symmetric.rows());
  }

  /** Returns every eigenvalue, largest first. */
  default double[] eigenvalues(Matrix symmetric) {
    return decompose(symmetric, 0).values();
  }

  private Eigenpairs decompose(Matrix symmetric, int vectors) {
    int n = order(symmetric);
    if (n == 0) {
      return new Eigenpairs(new double[0], Matrix.zeros(0, 0));
    }
    // The methods square the entries, so tiny and huge matrices are brought near 1 first.
    double largest = Vectors.largestMagnitude(symmetric.values());
    double scale = largest > 0 ? largest : 1;
    double[] cells = new double[n * n];
    for (int e = 0; e < cells.length; e++) {
      cells[e] = symmetric.values()[e] / scale;
    }
    Eigenpairs pairs = unsorted(cells, n, vectors);
    Vectors.scale(pairs.values(), scale);
    int[] order = Vectors.descending(pairs.values());
    Matrix sorted = Matrix.zeros(vectors, n);
    for (int i = 0; i < vectors; i++) {
      System.arraycopy(pairs.vectors().values(), order[i] * n, sorted.values(), i * n, n);
    }
    return new Eigenpairs(Vectors.pick(pairs.values(), order), sorted);
  }
}
