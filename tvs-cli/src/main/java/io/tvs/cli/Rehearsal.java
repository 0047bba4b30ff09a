package io.tvs.cli;

import io.tvs.io.result.CsvText;
import io.tvs.io.source.ScratchFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * Runs the common commands on small data, so that the launcher can archive the classes they load.
 */
public final class Rehearsal {
  /** A process that uses no processor time for this long has nothing left to compile. */
  private static final Duration IDLE = Duration.ofMillis(200);

  private static final int MOST_WAITS = 100;

  private Rehearsal() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Startup.begin();
    try (ScratchFolder scratch = new ScratchFolder(Path.of(System.getProperty("java.io.tmpdir")))) {
      Path folder = scratch.path();
      Path out = folder.resolve("out");
      for (String format : List.of("npy", "csv")) {
        Path data = folder.resolve(format);
        run(
            "simulate",
            "-n",
            "100",
            "-p",
            "300",
            "--separation",
            "6",
            "--format",
            format,
            "--out",
            data.toString());
        cluster(
            data.resolve("x." + format),
            out,
            "-k",
            "2",
            "--method",
            format.equals("npy") ? "auto" : "tvs",
            "--rounds",
            "10");
      }
      cluster(survey(folder.resolve("survey.csv")), out, "-k", "3");
      cluster(tall(folder.resolve("tall.csv")), out, "-k", "6");
      cluster(factors(folder.resolve("factors.csv")), out, "-k", "2");
      Path counts = counts(folder.resolve("counts.csv.gz"), 160, 3);
      Path types = counts(folder.resolve("types.csv.gz"), 480, 8);
      cluster(types, out, "-k", "auto");
      cluster(types, out, "-k", "5");
      cluster(counts, out, "-k", "auto");
      cluster(counts, out, "-k", "6", "--preprocess", "tfidf");
      run("predict", out.toString(), counts.toString(), "--out", folder.resolve("new").toString());
    }
    awaitCompilers();
  }

  /**
   * JDK 17 never compiles a method that was waiting to be compiled when it was archived
   * (JDK-8306460). One such loop made runs on text eight times as slow.
   */
  private static void awaitCompilers() throws InterruptedException {
    for (int waits = 0; waits < MOST_WAITS; waits++) {
      Optional<Duration> before = ProcessHandle.current().info().totalCpuDuration();
      Thread.sleep(IDLE.toMillis());
      if (before.equals(ProcessHandle.current().info().totalCpuDuration())) {
        return;
      }
    }
  }

  /** Writes sparse counts with correlated features and one repeated row, as real data have. */
  private static Path counts(Path file, int rows, int types) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(file)), StandardCharsets.UTF_8)) {
      for (int i = -1; i < rows; i++) {
        SplittableRandom own = i >= rows - 2 ? new SplittableRandom(2) : random;
        double[] factors = own.doubles(7).toArray();
        out.write(i < 0 ? "id" : "s" + i);
        for (int j = 0; j < 150; j++) {
          out.write(
              i < 0
                  ? ",g" + j
                  : ","
                      + (int)
                          Math.exp(
                              own.nextGaussian()
                                  + 3 * factors[j % 7]
                                  + (j % types == Math.min(i, rows - 2) % types ? 0 : -3.5)));
        }
        out.write('\n');
      }
    }
    return file;
  }

  /** Writes answers of yes and no, beside ratings. */
  private static Path survey(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    return table(
        file,
        150,
        120,
        (i, j) -> random.nextInt(j < 100 ? 2 : 4) * (j % 3 == i % 3 ? 1 : random.nextInt(2)));
  }

  /** Writes more rows than the search samples, of a few skewed measurements. */
  private static Path tall(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    return table(file, 6000, 8, (i, j) -> Math.exp(random.nextGaussian() + (j == i % 6 ? 2 : 0)));
  }

  /** Writes a few telling features under strong factors, as expression data have them. */
  private static Path factors(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    return table(
        file,
        60,
        400,
        (i, j) ->
            random.nextGaussian() + 2 * Math.sin(i * (1.0 + j % 5)) + (j < 10 ? 4 * (i % 2) : 0));
  }

  private static Path table(
      Path file, int rows, int columns, ToDoubleBiFunction<Integer, Integer> cell)
      throws IOException {
    return Files.write(
        file,
        IntStream.range(0, rows)
            .mapToObj(
                i ->
                    IntStream.range(0, columns)
                        .mapToObj(j -> CsvText.rounded(cell.applyAsDouble(i, j)))
                        .collect(Collectors.joining(",")))
            .toList());
  }

  private static void cluster(Path input, Path out, String... flags) {
    run(
        Stream.concat(
                Stream.of("cluster", input.toString(), "--out", out.toString()), Stream.of(flags))
            .toArray(String[]::new));
  }

  private static void run(String... args) {
    PrintWriter nowhere =
        new PrintWriter(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8);
    Main.run(args, nowhere, nowhere);
  }
}
