package io.tvs.bench;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The seed pilot on 200 × 30,000: the screen, the growth of every seed, and their refinement. */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
public class SeedSearchBenchmark extends Harness {
  @Param({"1", "2"})
  public int threads;

  private Pilot pilot;
  private PilotRequest request;

  @Setup
  public void setUp() {
    Context context = context(threads, Map.of());
    Matrix data = Simulation.of(30_000, 4, 100, 100).draw(new Seed(1)).matrix();
    pilot = context.plugins().get(Pilot.class, "seeds");
    request = new PilotRequest(data, data.moments(context.workers()), 2, new Seed(1), context);
  }

  @Benchmark
  public List<Candidate> search() {
    return pilot.propose(request);
  }
}
