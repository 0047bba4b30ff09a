package io.tvs.bench;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.solver.BlockBound;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The bound by blocks, on ten features in ten overlapping clusters. Its time should be linear in n.
 */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
@Warmup(iterations = 1, time = 5)
@Measurement(iterations = 1, time = 10)
public class CertifyBenchmark extends Harness {
  private static final int CLUSTERS = 10;

  @Param({"10000", "100000"})
  public int samples;

  @Param({"1"})
  public int threads;

  private Context context;
  private Matrix points;
  private Partition partition;

  @Setup
  public void setUp() {
    context = context(threads, Map.of());
    SplittableRandom random = new SplittableRandom(1);
    points = Matrix.zeros(samples, CLUSTERS);
    Arrays.setAll(
        points.values(),
        e -> random.nextGaussian() + (e % CLUSTERS == e / CLUSTERS % CLUSTERS ? 3 : 0));
    partition =
        KMeans.improve(
            points, Partition.of(IntStream.range(0, samples).map(i -> i % CLUSTERS).toArray()));
  }

  @Benchmark
  public BlockBound certify() {
    return BlockBound.of(points, partition, context, new Seed(1));
  }
}
