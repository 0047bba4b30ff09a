package io.tvs.bench;

import io.tvs.api.Clustering;
import io.tvs.api.Missing;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Reads and clusters a CSV file of 30 mixed columns with missing values, in a heap of 1 GB. */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@Fork(
    value = 1,
    jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", "-Xmx1g"})
public class TableBenchmark extends Harness {
  private static final int CLASSES = 4;
  private static final int COLUMNS = 29;
  private static final int TELLING = 18;

  @Param({"100000", "1000000"})
  public int rows;

  /** The levels of the last column, a postcode. */
  @Param({"10", "10000"})
  public int levels;

  private Path file;

  @Setup
  public void setUp() throws IOException {
    file = Files.createTempFile("tvs-", ".csv");
    SplittableRandom random = new SplittableRandom(1);
    try (BufferedWriter text = Files.newBufferedWriter(file)) {
      text.write(
          IntStream.range(0, COLUMNS).mapToObj(j -> "f" + j + ",").collect(Collectors.joining())
              + "postcode\n");
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < COLUMNS; j++) {
          double x = random.nextGaussian() + (j < TELLING && j % CLASSES == i % CLASSES ? 2.5 : 0);
          text.write((random.nextInt(50) == 0 ? "" : cell(j, x)) + ",");
        }
        text.write("p" + random.nextInt(levels) + "\n");
      }
    }
  }

  /** The columns are in turn a measurement, a rating and a category. */
  private static String cell(int column, double x) {
    long step = Math.max(1, Math.min(5, Math.round(x + 2)));
    return switch (column % 3) {
      case 0 -> Double.toString(Math.round(100 * x) / 100.0);
      case 1 -> Long.toString(step);
      default -> "level" + step;
    };
  }

  @TearDown
  public void tearDown() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public Clustering readAndFit() {
    return SparseClustering.builder()
        .clusters(CLASSES)
        .build()
        .fit(
            Datasets.read(
                file,
                ReadOptions.defaults().withCategorical(List.of("auto")).withMissing(Missing.MEAN)));
  }
}
