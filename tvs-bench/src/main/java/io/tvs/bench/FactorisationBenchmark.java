package io.tvs.bench;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.R064Store;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The libraries on the factorisations that tvs needs. {@link BackendBenchmark} has the eigensolvers
 * of the backends.
 */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
public class FactorisationBenchmark extends Harness {
  @Param({"36", "200", "500"})
  public int n;

  private Matrix symmetric;

  @Setup
  public void setUp() {
    Matrix points = Simulation.of(2 * n, 4, n / 2, n / 2).draw(new Seed(1)).matrix();
    symmetric = context(1, Map.of()).kernels().innerProducts(points, points);
  }

  @Benchmark
  public boolean ejmlEigenpairs() {
    return DecompositionFactory_DDRM.eig(n, true, true)
        .decompose(DMatrixRMaj.wrap(n, n, symmetric.values().clone()));
  }

  @Benchmark
  public Object ejmlCholesky() {
    return Innovated.cholesky(symmetric);
  }

  @Benchmark
  public Object ojalgoCholesky() {
    R064Store store = R064Store.wrap(symmetric.values().clone(), n);
    Cholesky<Double> factor = Cholesky.R064.make(store);
    factor.decompose(store);
    return factor.getL();
  }
}
