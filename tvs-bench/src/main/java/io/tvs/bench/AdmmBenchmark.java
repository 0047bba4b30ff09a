package io.tvs.bench;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.paper.SolverSessions;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/**
 * One round's solve on 200 samples: ten signal features, and twenty noise features that change. A
 * round always has a hint, and the true partition stands in for that of the round before.
 */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
public class AdmmBenchmark extends Harness {
  private static final int ROUNDS = 32;

  private final List<SdpProblem> problems = new ArrayList<>();
  private Context partial;
  private Context full;
  private SdpSolver solver;
  private SdpSolver.Session warm;
  private int round;

  @Setup
  public void setUp() {
    partial = context(1, Map.of());
    full = context(1, Map.of("admm.eigensolver", "full"));
    solver = partial.plugins().get(SdpSolver.class, "admm");
    warm = solver.open(partial);
    Simulation.Draw draw = Simulation.of(10 + 20 * ROUNDS, 4, 100, 100).draw(new Seed(1));
    Matrix data = draw.matrix();
    for (int t = 0; t < ROUNDS; t++) {
      int[] columns =
          IntStream.concat(IntStream.range(0, 10), IntStream.range(10 + 20 * t, 30 + 20 * t))
              .toArray();
      problems.add(
          new SdpProblem(
              data.gatherColumns(columns, Workers.serial()),
              2,
              SolverSessions.ROUND_TOLERANCE,
              false,
              Optional.of(draw.truth()),
              new Seed(t)));
    }
  }

  @Benchmark
  public SdpSolution coldFull() {
    return solver.open(full).solve(next());
  }

  @Benchmark
  public SdpSolution coldPartial() {
    return solver.open(partial).solve(next());
  }

  @Benchmark
  public SdpSolution warmPartial() {
    return warm.solve(next());
  }

  private SdpProblem next() {
    return problems.get(round++ % ROUNDS);
  }
}
