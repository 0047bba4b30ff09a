package io.tvs.bench;
import org.openjdk.jmh.annotations.Benchmark;
import io.tvs.api.Dataset;
import io.tvs.io.Datasets;
import java.util.List;
import org.openjdk.jmh.annotations.Param;
import java.nio.file.Path;
import io.tvs.io.ReadOptions;

/** Reads a file that another tool wrote, on one thread. Name it with {@code -p file=PATH}. */
public class ReadBenchmark extends Harness {
 @Param("examples/wide.csv") public String file = "";

 @Benchmark public int read() {
  try (Dataset data = Datasets.read(Path.of(file), ReadOptions.defaults().withThreads(1).withCategorical(List.of("auto")))) { return data.samples(); }
 }
}
