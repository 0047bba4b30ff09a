package io.tvs.api.spi;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;

/** Dense products and eigendecompositions. */
public interface LinearAlgebra extends Plugin {
  /** Loads what the backend needs, or throws with the reason that it cannot. */
  Kernels open();

  /** Returns whether this backend runs when none is named. Of several, the first does. */
  default boolean isPreferred() {
    return false;
  }

  /**
   * The operations, safe for concurrent use. Each runs on the calling thread, leaves its inputs
   * unchanged, overwrites {@code into}, and throws IllegalArgumentException if shapes do not match.
   */
  interface Kernels {
    /** Sets {@code into} to A·B. */
    void multiply(Matrix a, Matrix b, Matrix into);

    /** Sets {@code into} to A·B. */
    void multiply(FloatMatrix a, FloatMatrix b, FloatMatrix into);

    /** Sets {@code into} to A·Bᵀ. */
    void multiplyTransposed(Matrix a, Matrix b, Matrix into);

    /** Sets {@code into} to A·Bᵀ. */
    void multiplyTransposed(FloatMatrix a, FloatMatrix b, FloatMatrix into);

    /** Returns every eigenpair of a symmetric matrix. */
    Eigenpairs eigenpairs(Matrix symmetric);

    /** Returns every eigenvalue of a symmetric matrix, largest first. */
    default double[] eigenvalues(Matrix symmetric) {
      return eigenpairs(symmetric).values();
    }

    /** Returns a new matrix A·B. */
    default Matrix product(Matrix a, Matrix b) {
      Matrix result = Matrix.zeros(a.rows(), b.columns());
      multiply(a, b, result);
      return result;
    }

    /** Returns a new matrix A·Bᵀ: the inner product of each row of A with each row of B. */
    default Matrix innerProducts(Matrix a, Matrix b) {
      Matrix result = Matrix.zeros(a.rows(), b.rows());
      multiplyTransposed(a, b, result);
      return result;
    }
  }
}
