package io.tvs.bench;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardRequest;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Map;
import java.util.Optional;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The robust MMD test of 5000 features on 200 samples, with 499 shuffles. */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
public class RewardBenchmark extends Harness {
  @Param({"1", "2"})
  public int threads;

  private RewardTest.Session session;
  private RewardRequest request;

  @Setup
  public void setUp() {
    Context context = context(threads, Map.of());
    Simulation.Draw draw = Simulation.of(5000, 4, 100, 100).draw(new Seed(1));
    Matrix data = draw.matrix();
    Representation view =
        context
            .plugins()
            .get(Transform.class, "identity")
            .open(
                new TransformRequest(
                    data, data.moments(context.workers()), Optional.empty(), new Seed(1), context))
            .initial();
    session = context.plugins().get(RewardTest.class, "robust-mmd").open(context);
    request = RewardRequest.of(view, Vectors.range(5000), draw.truth(), 0.01, new Seed(1));
  }

  @Benchmark
  public double[] rewardStep() {
    return session.pValues(request);
  }
}
