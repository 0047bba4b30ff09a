package io.tvs.ojalgo;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.ProductShape;
import io.tvs.numerics.support.Vectors;
import java.util.Arrays;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R032Store;
import org.ojalgo.matrix.store.R064Store;

/**
 * The operations of {@link OjAlgoLinearAlgebra}. A row-major matrix is its transpose in ojAlgo's
 * column-major order, so a product is computed as Cᵀ = BᵀAᵀ.
 */
final class OjAlgoKernels implements LinearAlgebra.Kernels {
  @Override
  public void multiply(Matrix a, Matrix b, Matrix into) {
    product(ProductShape.of(a, b, false, into), a, b, into);
  }

  @Override
  public void multiply(FloatMatrix a, FloatMatrix b, FloatMatrix into) {
    product(ProductShape.of(a, b, false, into), a, b, into);
  }

  @Override
  public void multiplyTransposed(Matrix a, Matrix b, Matrix into) {
    product(ProductShape.of(a, b, true, into), a, b, into);
  }

  @Override
  public void multiplyTransposed(FloatMatrix a, FloatMatrix b, FloatMatrix into) {
    product(ProductShape.of(a, b, true, into), a, b, into);
  }

  @Override
  public Eigenpairs eigenpairs(Matrix symmetric) {
    int n = symmetric.rows();
    if (symmetric.columns() != n) {
      throw new IllegalArgumentException(
          "a symmetric matrix is square, not " + n + " x " + symmetric.columns());
    }
    Eigenpairs pairs = new Eigenpairs(new double[n], Matrix.zeros(n, n));
    if (n == 0) {
      return pairs;
    }
    // Tiny and huge matrices are brought near 1, where the tolerances of the iteration hold.
    double largest = Vectors.largestMagnitude(symmetric.values());
    double scale = largest > 0 ? largest : 1;
    R064Store scaled = R064Store.FACTORY.make(n, n);
    Arrays.setAll(scaled.data, e -> symmetric.values()[e] / scale);
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(scaled, true);
    if (!eigen.decompose(scaled)) {
      throw new ArithmeticException("the eigendecomposition of order " + n + " did not converge");
    }
    MatrixStore<Double> diagonal = eigen.getD();
    MatrixStore<Double> vectors = eigen.getV();
    double[] values = new double[n];
    Arrays.setAll(values, i -> diagonal.doubleValue(i, i));
    int[] order = Vectors.descending(values);
    for (int i = 0; i < n; i++) {
      pairs.values()[i] = scale * values[order[i]];
      for (int j = 0; j < n; j++) {
        pairs.vectors().values()[i * n + j] = vectors.doubleValue(j, order[i]);
      }
    }
    return pairs;
  }

  private static void product(ProductShape shape, Matrix a, Matrix b, Matrix into) {
    if (a.values().length == 0 || b.values().length == 0) {
      Arrays.fill(into.values(), 0);
      return;
    }
    R064Store left = R064Store.wrap(b.values(), b.columns());
    R064Store.wrap(into.values(), into.columns())
        .fillByMultiplying(
            shape.transposed() ? left.transpose() : left, R064Store.wrap(a.values(), a.columns()));
  }

  private static void product(ProductShape shape, FloatMatrix a, FloatMatrix b, FloatMatrix into) {
    if (a.values().length == 0 || b.values().length == 0) {
      Arrays.fill(into.values(), 0);
      return;
    }
    R032Store left = copy(b);
    R032Store result = R032Store.FACTORY.make(into.columns(), into.rows());
    result.fillByMultiplying(shape.transposed() ? left.transpose() : left, copy(a));
    System.arraycopy(result.data, 0, into.values(), 0, result.data.length);
  }

  private static R032Store copy(FloatMatrix matrix) {
    R032Store store = R032Store.FACTORY.make(matrix.columns(), matrix.rows());
    System.arraycopy(matrix.values(), 0, store.data, 0, store.data.length);
    return store;
  }
}
