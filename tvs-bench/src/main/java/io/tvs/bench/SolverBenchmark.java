package io.tvs.bench;

import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One final solve, with its bound, on ten features at separation 4. Each solver's range comes from
 * here.
 */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class SolverBenchmark extends Harness {
  @Param({"admm", "burer-monteiro", "sketch-lift"})
  public String solver;

  @Param({"200", "500", "1000"})
  public int samples;

  private Context context;
  private SdpProblem problem;

  @Setup
  public void setUp() {
    context = context(1, Map.of());
    problem =
        SdpProblem.of(
            Simulation.of(10, 4, samples / 2, samples / 2).draw(new Seed(1)).matrix(),
            2,
            1e-3,
            new Seed(1));
  }

  @Benchmark
  public SdpSolution solve() {
    return context.plugins().get(SdpSolver.class, solver).open(context).solve(problem);
  }
}
