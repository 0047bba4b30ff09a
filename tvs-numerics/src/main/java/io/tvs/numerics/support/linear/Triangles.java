package io.tvs.numerics.support.linear;

import io.tvs.api.Matrix;
import java.util.stream.IntStream;

/** Solves by a lower triangular matrix L, such as a Cholesky factor. */
public final class Triangles {
  private Triangles() {}

  /** Replaces x by L⁻¹x. */
  public static void solveLower(Matrix lower, double[] x) {
    for (int a = 0; a < x.length; a++) {
      x[a] = (x[a] - Vectors.dot(lower.values(), a * x.length, x, 0, a)) / lower.get(a, a);
    }
  }

  /** Replaces x by L⁻ᵀx. */
  public static void solveUpper(Matrix lower, double[] x) {
    for (int a = x.length - 1; a >= 0; a--) {
      x[a] /= lower.get(a, a);
      for (int b = 0; b < a; b++) {
        x[b] -= lower.get(a, b) * x[a];
      }
    }
  }

  public static Matrix identity(int size) {
    Matrix identity = Matrix.zeros(size, size);
    IntStream.range(0, size).forEach(d -> identity.set(d, d, 1));
    return identity;
  }
}
