package io.tvs.numerics.internal;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Eigensolver;
import io.tvs.numerics.support.linear.ProductShape;

/** The operations of {@link JavaLinearAlgebra}. */
final class JavaKernels implements LinearAlgebra.Kernels {
  private static final Eigensolver EIGENSOLVER = SymmetricQl::decompose;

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
    return EIGENSOLVER.eigenpairs(symmetric);
  }

  @Override
  public double[] eigenvalues(Matrix symmetric) {
    return EIGENSOLVER.eigenvalues(symmetric);
  }
}
