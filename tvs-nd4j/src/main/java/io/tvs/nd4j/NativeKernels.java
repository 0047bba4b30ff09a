package io.tvs.nd4j;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.Plugins;
import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Products through ND4J, and eigenproblems through the LAPACK that it brings, since its own syev is
 * slow. It runs on the class path, so it may use only the packages that tvs exports to everyone.
 */
final class NativeKernels implements LinearAlgebra.Kernels {
  private final LinearAlgebra.@Nullable Kernels substitute;

  /** Takes eigenproblems to the java backend if OpenBLAS lacks the routine, as on Apple silicon. */
  NativeKernels(String routine) {
    // tvs runs its own threads, and OpenBLAS's would make sums depend on their number.
    Nd4j.factory().blas().setMaxThreads(1);
    Loader.load(openblas.class);
    // Calling a routine that is missing ends the process, so its address is looked up first.
    substitute =
        Loader.addressof(routine) == null
            ? Plugins.discover(NativeKernels.class.getClassLoader())
                .get(LinearAlgebra.class, "java")
                .open()
            : null;
    if (substitute != null) {
      System.getLogger("io.tvs.nd4j")
          .log(
              System.Logger.Level.WARNING,
              "This OpenBLAS has no " + routine + ", so eigendecompositions run in Java.");
    }
  }

  boolean decomposesNatively() {
    return substitute == null;
  }

  @Override
  public void multiply(Matrix a, Matrix b, Matrix into) {
    product(a, b, false, into);
  }

  @Override
  public void multiply(FloatMatrix a, FloatMatrix b, FloatMatrix into) {
    product(a, b, false, into);
  }

  @Override
  public void multiplyTransposed(Matrix a, Matrix b, Matrix into) {
    product(a, b, true, into);
  }

  @Override
  public void multiplyTransposed(FloatMatrix a, FloatMatrix b, FloatMatrix into) {
    product(a, b, true, into);
  }

  @Override
  public Eigenpairs eigenpairs(Matrix symmetric) {
    return substitute == null ? decompose(symmetric, true) : substitute.eigenpairs(symmetric);
  }

  @Override
  public double[] eigenvalues(Matrix symmetric) {
    return substitute == null
        ? decompose(symmetric, false).values()
        : substitute.eigenvalues(symmetric);
  }

  /** A row-major matrix is its transpose in column-major order, so this computes Cᵀ = BᵀAᵀ. */
  private static void product(RowMatrix a, RowMatrix b, boolean transposed, RowMatrix into) {
    if (a.columns() != (transposed ? b.columns() : b.rows())
        || into.rows() != a.rows()
        || into.columns() != (transposed ? b.rows() : b.columns())) {
      throw new IllegalArgumentException("the shapes of a product do not agree");
    }
    if (into.rows() == 0 || into.columns() == 0 || a.columns() == 0) {
      if (into instanceof Matrix doubles) {
        Arrays.fill(doubles.values(), 0);
      } else {
        Arrays.fill(((FloatMatrix) into).values(), 0);
      }
      return;
    }
    try (INDArray left = upload(b);
        INDArray right = upload(a);
        INDArray result = allocate(into)) {
      Nd4j.gemm(left, right, result, transposed, false, 1, 0);
      if (into instanceof Matrix doubles) {
        result.data().asNioDouble().get(doubles.values());
      } else {
        result.data().asNioFloat().get(((FloatMatrix) into).values());
      }
    }
  }

  private static INDArray allocate(RowMatrix like) {
    return Nd4j.createUninitialized(
        like instanceof Matrix ? DataType.DOUBLE : DataType.FLOAT,
        new long[] {like.columns(), like.rows()},
        'f');
  }

  private static INDArray upload(RowMatrix matrix) {
    INDArray array = allocate(matrix);
    if (matrix instanceof Matrix doubles) {
      array.data().asNioDouble().put(doubles.values());
    } else {
      array.data().asNioFloat().put(((FloatMatrix) matrix).values());
    }
    return array;
  }

  private static Eigenpairs decompose(Matrix symmetric, boolean wantVectors) {
    int n = symmetric.rows();
    if (symmetric.columns() != n) {
      throw new IllegalArgumentException("a symmetric matrix is square");
    }
    Eigenpairs pairs = new Eigenpairs(new double[n], Matrix.zeros(wantVectors ? n : 0, n));
    if (n == 0) {
      return pairs;
    }
    try (DoublePointer matrix = new DoublePointer(symmetric.values());
        DoublePointer values = new DoublePointer(n)) {
      int status =
          openblas.LAPACKE_dsyevd(
              openblas.LAPACK_COL_MAJOR,
              (byte) (wantVectors ? 'V' : 'N'),
              (byte) 'L',
              n,
              matrix,
              n,
              values);
      if (status != 0) {
        throw new ArithmeticException(
            "the eigendecomposition of order " + n + " failed with LAPACK status " + status);
      }
      // LAPACK gives the smallest first.
      Arrays.setAll(pairs.values(), i -> values.get(n - 1L - i));
      for (int i = 0; i < pairs.vectors().rows(); i++) {
        matrix.asBuffer().get((n - 1 - i) * n, pairs.vectors().values(), i * n, n);
      }
    }
    return pairs;
  }
}
