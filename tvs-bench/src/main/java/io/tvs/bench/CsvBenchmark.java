package io.tvs.bench;

import io.tvs.api.Dataset;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Reads a table of 30,000 columns on one thread. Each operation is a megabyte, so the score is in
 * MB/s.
 */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
public class CsvBenchmark extends Harness {
  private static final int MEGABYTES = 50;
  private static final int FEATURES = 30_000;

  /** Short numbers as instruments write them, and every digit as pandas and R do. */
  @Param({"6", "17"})
  public int digits;

  private Path file;

  @Setup
  public void setUp() throws IOException {
    file = Files.createTempFile("tvs-", ".csv");
    StringBuilder text = new StringBuilder("id");
    IntStream.range(0, FEATURES).forEach(j -> text.append(",f").append(j));
    SplittableRandom random = new SplittableRandom(1);
    MathContext precision = new MathContext(digits);
    for (int i = 0; text.length() < MEGABYTES * 1_000_000; i++) {
      text.append("\ns").append(i);
      for (int j = 0; j < FEATURES; j++) {
        text.append(',').append(new BigDecimal(random.nextGaussian(), precision));
      }
    }
    Files.writeString(file, text);
  }

  @TearDown
  public void tearDown() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  @OperationsPerInvocation(MEGABYTES)
  public Dataset read() {
    return Datasets.read(file, ReadOptions.defaults().withThreads(1));
  }
}
