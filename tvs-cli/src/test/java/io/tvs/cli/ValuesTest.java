package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gaps, codes and nuisances, from a file to a model and on to new samples. */
class ValuesTest {
  private static final int SAMPLES = 120;

  @TempDir Path folder;

  /** Writes a table whose first columns have these names. A NaN is an empty cell. */
  private Path csv(String name, Matrix data, String... first) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add(
        "id,"
            + IntStream.range(0, data.columns())
                .mapToObj(j -> j < first.length ? first[j] : "x" + j)
                .collect(Collectors.joining(",")));
    for (int i = 0; i < data.rows(); i++) {
      lines.add(
          "r"
              + i
              + ","
              + Arrays.stream(data.row(i))
                  .mapToObj(x -> Double.isNaN(x) ? "" : Double.toString(x))
                  .collect(Collectors.joining(",")));
    }
    return Files.write(folder.resolve(name), lines);
  }

  private Cli run(String command, Path input, String flags) {
    Stream<Object> start =
        command.equals("cluster")
            ? Stream.of(command, input, "-k", 3)
            : Stream.of(command, folder.resolve("cluster"), input);
    return Cli.run(
        Stream.of(
                start, Stream.of("--out", folder.resolve(command)), Stream.of(flags.split(" ", -1)))
            .flatMap(words -> words)
            .toArray());
  }

  /** Checks that a command finds the three clusters, and returns its warnings. */
  private String solves(String command, Path input, String flags) throws IOException {
    Cli done = run(command, input, flags);
    assertEquals(0, done.exit(), done.err());
    assertEquals(
        1,
        Scores.accuracy(
            Samples.truth(SAMPLES, 3),
            Partition.of(Cli.column(folder.resolve(command + "/labels.csv"), 1))),
        0.02,
        command);
    return done.err();
  }

  /** Three clusters on a line, where a sample filled with means would fall in the middle one. */
  private static Matrix ladder(long seed, double gap) {
    Matrix data = Fixtures.gaussian(SAMPLES, 40, seed);
    Arrays.setAll(
        data.values(),
        e ->
            e / 40 < 36 && new Seed(seed).uniform(e) < 0.7
                ? gap
                : data.values()[e] + 2.5 * (e / 40 % 3));
    return data;
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "mean"})
  void poorlyObservedSamplesKeepTheirClustersWithLessConfidence(String rule) throws IOException {
    solves("cluster", csv("old.csv", ladder(1, -99)), "--missing-codes -99 --missing " + rule);
    solves("predict", csv("new.csv", ladder(2, -99)), "--missing " + rule);
    for (String command : List.of("cluster", "predict")) {
      double[] confidence =
          Cli.column(folder.resolve(command + "/labels.csv"), 2).stream()
              .mapToDouble(Double::parseDouble)
              .toArray();
      assertTrue(Arrays.stream(confidence, 0, 36).max().orElseThrow() < 0.995, command);
      assertTrue(Arrays.stream(confidence, 36, SAMPLES).average().orElseThrow() > 0.95, command);
    }
  }

  @Test
  void aModelOfCompleteDataLabelsOnWhatIsObserved() throws IOException {
    Matrix complete = Fixtures.gaussian(SAMPLES, 40, 3);
    Arrays.setAll(complete.values(), e -> complete.values()[e] + 2.5 * (e / 40 % 3));
    solves("cluster", csv("old.csv", complete), "--missing auto");
    Path later = csv("new.csv", ladder(2, Double.NaN));
    solves("predict", later, "--missing auto");
    assertTrue(run("predict", later, "--missing low").err().contains("limit of detection"));
  }

  @Test
  void unevenGapsInNoiseAreNoStructure() {
    Matrix noise = Fixtures.gaussian(SAMPLES, 500, 1);
    Arrays.setAll(
        noise.values(),
        e -> new Seed(1).uniform(e) < (e / 500 < 40 ? 0.7 : 0.05) ? Double.NaN : noise.values()[e]);
    assertFalse(
        SparseClustering.builder()
            .clusters(3)
            .build()
            .fit(Dataset.of(noise).withMissing(Missing.AUTO))
            .structure()
            .found());
  }

  @Test
  void gapsBelowDetectionAreTheSignal() throws IOException {
    for (String command : List.of("cluster", "predict")) {
      Matrix data = Fixtures.gaussian(SAMPLES, 90, command.length());
      Arrays.setAll(
          data.values(),
          e ->
              e % 90 < 15 && e % 3 != e / 90 % 3
                  ? Double.NaN
                  : 20 + e % 90 / 10.0 + 0.5 * data.values()[e]);
      assertEquals(
          command.equals("cluster"),
          solves(command, csv(command + ".csv", data), "--missing auto")
              .contains("below detection"));
    }
  }

  @Test
  void twoColumnsOfBatchesAndACovariateAreDiscountedInNewSamplesToo() throws IOException {
    Matrix effects = Fixtures.gaussian(3, 60, 9);
    for (String command : List.of("cluster", "predict")) {
      Matrix data = Samples.blocks(SAMPLES, 57, 3, 3, command.equals("cluster") ? 1 : 2);
      Matrix table = Matrix.zeros(SAMPLES, 60);
      for (int i = 0; i < SAMPLES; i++) {
        int site = i / 60;
        double[] facts = {i % 2 + (command.equals("cluster") ? 0 : 1), site, i % 11 / 5.0};
        for (int j = 0; j < 60; j++) {
          table.set(
              i,
              j,
              j < 3
                  ? facts[j]
                  : data.get(i, j - 3) + 3 * Vectors.dot(facts, effects.transposed().row(j)));
        }
      }
      solves(
          command,
          csv(command + ".csv", table, "site", "kit", "age"),
          command.equals("cluster")
              ? "--batch-column site --batch-column kit --covariate age"
              : "--batch-column kit --batch-column site");
    }
    Cli lacking =
        run(
            "predict",
            csv("bare.csv", Fixtures.gaussian(20, 60, 1), "site", "kit"),
            "--batch-column site");
    assertEquals(2, lacking.exit());
    assertTrue(lacking.err().contains("'age'"), lacking.err());
  }

  @Test
  void aConstantCovariateIsRefused() {
    Dataset data =
        Dataset.of(Samples.blocks(30, 30, 2, 3, 1)).withCovariate("dose", new double[30]);
    assertTrue(
        assertThrows(InputException.class, () -> SparseClustering.builder().build().fit(data))
            .getMessage()
            .contains("'dose' is constant"));
  }

  @Test
  void twoStrongFeaturesAmongThousandsAreFound() {
    for (int seed = 1; seed <= 3; seed++) {
      Matrix data = Fixtures.gaussian(100, 5000, seed);
      IntStream.range(0, 100)
          .forEach(i -> IntStream.of(70, 4000).forEach(j -> data.add(i, j, 3.2 * (i % 2))));
      assertEquals(1, Samples.accuracy(Samples.fit(data, 2), 2), 0.05);
    }
  }
}
