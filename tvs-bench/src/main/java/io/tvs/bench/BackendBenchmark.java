package io.tvs.bench;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The three backends on the shapes of the ADMM solver, for n samples. */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
public class BackendBenchmark extends Harness {
  /** The vectors that a round of the solver keeps. */
  private static final int BLOCK = 12;

  @Param({"java", "ojalgo", "nd4j"})
  public String backend;

  @Param({"36", "200", "500"})
  public int n;

  private LinearAlgebra.Kernels kernels;
  private Matrix symmetric;
  private Matrix block;

  @Setup
  public void setUp() {
    kernels = context(1, Map.of("backend", backend)).kernels();
    Matrix points = Simulation.of(n, 4, n / 2, n / 2).draw(new Seed(1)).matrix();
    symmetric = kernels.innerProducts(points, points);
    block = Matrix.wrap(BLOCK, n, Arrays.copyOf(points.values(), BLOCK * n));
  }

  @Benchmark
  public Matrix product() {
    return kernels.product(block, symmetric);
  }

  @Benchmark
  public Eigenpairs eigenpairs() {
    return kernels.eigenpairs(symmetric);
  }

  @Benchmark
  public double[] eigenvalues() {
    return kernels.eigenvalues(symmetric);
  }
}
