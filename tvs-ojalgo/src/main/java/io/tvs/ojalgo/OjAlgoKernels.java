package io.tvs.ojalgo;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Eigensolver;
import io.tvs.numerics.support.linear.ProductShape;
import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R032Store;
import org.ojalgo.matrix.store.R064Store;

/**
 * The operations of {@link OjAlgoLinearAlgebra}. A row-major matrix is its transpose in ojAlgo's
 * column-major order, so a product is computed as Cᵀ = BᵀAᵀ.
 */
final class OjAlgoKernels implements LinearAlgebra.Kernels {
  private static final Eigensolver EIGENSOLVER = OjAlgoKernels::decompose;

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
    return EIGENSOLVER.eigenpairs(symmetric);
  }

  @Override
  public double[] eigenvalues(Matrix symmetric) {
    return EIGENSOLVER.eigenvalues(symmetric);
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

  private static Eigenpairs decompose(double[] cells, int n, int vectors) {
    R064Store store = R064Store.wrap(cells, n);
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(store, true);
    if (!(vectors > 0 ? eigen.decompose(store) : eigen.computeValuesOnly(store))) {
      throw new ArithmeticException("the eigendecomposition of order " + n + " did not converge");
    }
    Eigenpairs pairs = new Eigenpairs(new double[n], Matrix.zeros(vectors, n));
    eigen.getEigenvalues(pairs.values(), Optional.empty());
    if (vectors > 0) {
      MatrixStore<Double> columns = eigen.getV();
      Arrays.setAll(pairs.vectors().values(), e -> columns.doubleValue(e % n, e / n));
    }
    return pairs;
  }
}
