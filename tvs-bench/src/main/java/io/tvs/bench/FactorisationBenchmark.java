package io.tvs.bench;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.linear.Eigensolver;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Map;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.R064Store;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** EJML against ojAlgo on each factorisation that the default backend needs. */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
public class FactorisationBenchmark extends Harness {
  @Param({"36", "200", "500"})
  public int n;

  @Param public Eigensolver library;

  private Matrix symmetric;

  @Setup
  public void setUp() {
    Matrix points = Simulation.of(2 * n, 4, n / 2, n / 2).draw(new Seed(1)).matrix();
    symmetric = context(1, Map.of()).kernels().innerProducts(points, points);
  }

  @Benchmark
  public Eigenpairs eigenpairs() {
    return library.eigenpairs(symmetric);
  }

  @Benchmark
  public Object cholesky() {
    if (library == Eigensolver.EJML) {
      return Innovated.cholesky(symmetric);
    }
    R064Store store = R064Store.wrap(symmetric.values().clone(), n);
    Cholesky<Double> factor = Cholesky.R064.make(store);
    factor.decompose(store);
    return factor.getL();
  }
}
