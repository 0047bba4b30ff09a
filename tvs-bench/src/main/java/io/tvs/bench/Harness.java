package io.tvs.bench;

import io.tvs.api.ProgressListener;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Plugins;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings and the context that the benchmarks share. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-XX:+UseParallelGC",
      "-Xms2g",
      "-XX:+AlwaysPreTouch"
    })
public abstract class Harness {
  static Context context(int threads, Map<String, String> settings) {
    return Context.of(
        Plugins.discover(Harness.class.getClassLoader()),
        settings,
        Workers.of(threads, () -> false),
        ProgressListener.NONE);
  }
}
