package io.tvs.numerics.internal;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.ProductShape;
import io.tvs.numerics.support.Vectors;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The operations of {@link JavaLinearAlgebra}. */
final class JavaKernels implements LinearAlgebra.Kernels {
  private final BlockedProduct<double[]> doubles;
  private final BlockedProduct<float[]> floats;

  JavaKernels(BlockedProduct<double[]> doubles, BlockedProduct<float[]> floats) {
    this.doubles = doubles;
    this.floats = floats;
  }

  @Override
  public void multiply(Matrix a, Matrix b, Matrix into) {
    doubles.multiply(ProductShape.of(a, b, false, into), a.values(), b.values(), into.values());
  }

  @Override
  public void multiply(FloatMatrix a, FloatMatrix b, FloatMatrix into) {
    floats.multiply(ProductShape.of(a, b, false, into), a.values(), b.values(), into.values());
  }

  @Override
  public void multiplyTransposed(Matrix a, Matrix b, Matrix into) {
    doubles.multiply(ProductShape.of(a, b, true, into), a.values(), b.values(), into.values());
  }

  @Override
  public void multiplyTransposed(FloatMatrix a, FloatMatrix b, FloatMatrix into) {
    floats.multiply(ProductShape.of(a, b, true, into), a.values(), b.values(), into.values());
  }

  @Override
  public Eigenpairs eigenpairs(Matrix symmetric) {
    return decompose(symmetric, true);
  }

  @Override
  public double[] eigenvalues(Matrix symmetric) {
    return decompose(symmetric, false).values();
  }

  private static Eigenpairs decompose(Matrix symmetric, boolean wantVectors) {
    int n = symmetric.rows();
    if (symmetric.columns() != n) {
      throw new IllegalArgumentException(
          "a symmetric matrix is square, not " + n + " x " + symmetric.columns());
    }
    double[] values = new double[n];
    Matrix vectors = Matrix.zeros(wantVectors ? n : 0, n);
    if (n == 0) {
      return new Eigenpairs(values, vectors);
    }
    // EJML squares the entries, so tiny and huge matrices are brought near 1 first.
    double largest = Vectors.largestMagnitude(symmetric.values());
    double scale = largest > 0 ? largest : 1;
    DMatrixRMaj scaled = new DMatrixRMaj(n, n);
    for (int e = 0; e < n * n; e++) {
      scaled.data[e] = symmetric.values()[e] / scale;
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, wantVectors, true);
    if (!eigen.decompose(scaled)) {
      throw new ArithmeticException("the eigendecomposition of order " + n + " did not converge");
    }
    for (int i = 0; i < n; i++) {
      values[i] = eigen.getEigenvalue(i).real * scale;
    }
    int[] order = Vectors.descending(values);
    for (int i = 0; i < vectors.rows(); i++) {
      System.arraycopy(
          Objects.requireNonNull(eigen.getEigenVector(order[i])).data,
          0,
          vectors.values(),
          i * n,
          n);
    }
    return new Eigenpairs(Vectors.pick(values, order), vectors);
  }
}
