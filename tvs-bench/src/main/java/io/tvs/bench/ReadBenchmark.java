package io.tvs.bench;

import io.tvs.api.Dataset;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Reads a file that another tool wrote, on one thread. Name it with {@code -p file=PATH}. */
public class ReadBenchmark extends Harness {
  @Param("examples/wide.csv")
  public String file = "";

  @Benchmark
  public int read() {
    try (Dataset data =
        Datasets.read(
            Path.of(file),
            ReadOptions.defaults().withThreads(1).withCategorical(List.of("auto")))) {
      return data.samples();
    }
  }
}
