package io.tvs.numerics.support.linear;

import io.tvs.api.Matrix;
import io.tvs.api.spi.Eigenpairs;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** The libraries that solve a symmetric eigenproblem in Java. */
public enum Eigensolver {
  EJML {
    @Override
    Eigenpairs unsorted(double[] cells, int n, int vectors) {
      EigenDecomposition_F64<DMatrixRMaj> eigen =
          DecompositionFactory_DDRM.eig(n, vectors > 0, true);
      // Its QR steps can stall on many equal eigenvalues, as repeated samples give. ojAlgo's QL
      // does not.
      if (!eigen.decompose(DMatrixRMaj.wrap(n, n, cells.clone()))) {
        return OJALGO.unsorted(cells, n, vectors);
      }
      Eigenpairs pairs = new Eigenpairs(new double[n], Matrix.zeros(vectors, n));
      Arrays.setAll(pairs.values(), i -> eigen.getEigenvalue(i).real);
      for (int i = 0; i < vectors; i++) {
        System.arraycopy(
            Objects.requireNonNull(eigen.getEigenVector(i)).data,
            0,
            pairs.vectors().values(),
            i * n,
            n);
      }
      return pairs;
    }
  },
  OJALGO {
    @Override
    Eigenpairs unsorted(double[] cells, int n, int vectors) {
      R064Store store = R064Store.wrap(cells, n);
      Eigenvalue<Double> eigen = Eigenvalue.R064.make(store, true);
      requireConverged(vectors > 0 ? eigen.decompose(store) : eigen.computeValuesOnly(store), n);
      Eigenpairs pairs = new Eigenpairs(new double[n], Matrix.zeros(vectors, n));
      eigen.getEigenvalues(pairs.values(), Optional.empty());
      if (vectors > 0) {
        MatrixStore<Double> columns = eigen.getV();
        Arrays.setAll(pairs.vectors().values(), e -> columns.doubleValue(e % n, e / n));
      }
      return pairs;
    }
  };

  /**
   * ojAlgo is about twice as fast, but takes a tenth of a second to load. The few decompositions of
   * a run repay that from this order on.
   */
  private static final int REPAYS_LOADING = 400;

  /** Returns the solver with which a run ends sooner. */
  public static Eigensolver fasterFor(Matrix symmetric) {
    return symmetric.rows() < REPAYS_LOADING ? EJML : OJALGO;
  }

  /** Returns the order of a matrix, or throws if it is not square. */
  public static int order(Matrix symmetric) {
    if (symmetric.columns() != symmetric.rows()) {
      throw new IllegalArgumentException(
          "a symmetric matrix is square, not " + symmetric.rows() + " x " + symmetric.columns());
    }
    return symmetric.rows();
  }

  /** Returns every eigenpair, largest first. */
  public Eigenpairs eigenpairs(Matrix symmetric) {
    return decompose(symmetric, symmetric.rows());
  }

  /** Returns every eigenvalue, largest first. */
  public double[] eigenvalues(Matrix symmetric) {
    return decompose(symmetric, 0).values();
  }

  /** Decomposes n × n cells, which it may overwrite. It returns n {@code vectors}, or none. */
  abstract Eigenpairs unsorted(double[] cells, int n, int vectors);

  private Eigenpairs decompose(Matrix symmetric, int vectors) {
    int n = order(symmetric);
    if (n == 0) {
      return new Eigenpairs(new double[0], Matrix.zeros(0, 0));
    }
    // The libraries square the entries, so tiny and huge matrices are brought near 1 first.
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

  private static void requireConverged(boolean converged, int n) {
    if (!converged) {
      throw new ArithmeticException("the eigendecomposition of order " + n + " did not converge");
    }
  }
}
