package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Partition;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.core.SparseClustering;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class PredictTest {
  @TempDir Path folder;

  static Stream<Arguments> runs() {
    return Stream.concat(
        SparseClustering.builder().build().plugins().all(ClusteringMethod.class).stream()
            .map(method -> Arguments.of("--method", method.id())),
        Stream.of(
            Arguments.of("--preprocess", "standardize"), Arguments.of("--covariance", "isee")));
  }

  private void fitAndPredict(Path input, List<String> reading, String... flags) throws IOException {
    Cli.succeed(
        Stream.of(
                List.of("cluster", input, "-k", 2, "--out", folder.resolve("fit")),
                reading,
                List.of(flags))
            .flatMap(List::stream)
            .toArray());
    Cli.succeed(
        Stream.of(
                List.of(
                    "predict",
                    folder.resolve("fit/model.json"),
                    input,
                    "--out",
                    folder.resolve("new")),
                reading)
            .flatMap(List::stream)
            .toArray());
    List<String> fitted = Cli.column(folder.resolve("fit/labels.csv"), 1);
    List<String> again = Cli.column(folder.resolve("new/labels.csv"), 1);
    JsonNode summary = Cli.json(folder.resolve("fit/summary.json"));
    // Another method keeps its own labels, and says how many of them the model gives.
    assertEquals(
        summary.at("/settings/method").asString().equals("auto")
            ? 1
            : summary.get("reproduced").asDouble(),
        IntStream.range(0, fitted.size()).filter(i -> fitted.get(i).equals(again.get(i))).count()
            / (double) fitted.size(),
        1e-12);
  }

  @ParameterizedTest
  @MethodSource("runs")
  void trainingSamplesGetTheirFittedLabelsEvenWhereClustersOverlap(String flag, String value)
      throws IOException {
    Cli.succeed(
        "simulate", "-n", 50, "-p", 40, "--separation", 2.5, "--out", folder.resolve("data"));
    fitAndPredict(folder.resolve("data/x.csv"), List.of(), flag, value);
  }

  @Test
  void textIsClusteredByItsWordsAndEmptyDocumentsAreReported() throws IOException {
    List<String> words =
        List.of(
            "orbit", "rocket", "moon", "launch", "brake", "engine", "tyre", "sedan", "good",
            "people", "time", "think");
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder table = new StringBuilder("id,text\nblank,the 42\n");
    for (int i = 0; i < 60; i++) {
      table.append('d').append(i).append(',');
      for (int w = 0; w < 8; w++) {
        table.append(words.get((w % 2 == 0 ? 4 * (i % 2) : 8) + random.nextInt(4))).append(' ');
      }
      table.append('\n');
    }
    fitAndPredict(
        Files.writeString(folder.resolve("posts.csv"), table), List.of("--text-column", "text"));
    assertEquals(
        Partition.of(IntStream.range(0, 60).map(i -> i % 2).toArray()),
        Partition.of(Cli.column(folder.resolve("fit/labels.csv"), 1).subList(1, 61)));
    assertEquals(
        Set.copyOf(words.subList(0, 8)),
        Set.copyOf(Cli.column(folder.resolve("fit/features.csv"), 0).subList(0, 8)));
    assertTrue(
        Cli.json(folder.resolve("fit/summary.json"))
            .get("notes")
            .toString()
            .contains("(1): blank"));
  }

  @Test
  void missingFeaturesAreNamed() throws IOException {
    fitAndPredict(
        Files.writeString(folder.resolve("x.csv"), "id,a,b\nw,0,1\nx,1,1\ny,9,8\nz,8,9\n"),
        List.of());
    Cli result =
        Cli.run(
            "predict",
            folder.resolve("fit"),
            Files.writeString(folder.resolve("y.csv"), "id,a,c\nw,0,1\n"),
            "--out",
            folder.resolve("other"));
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("that the model reads: b"), result.err());
  }

  @Test
  void anUnseenTypeIsNamedInTheLabelsTheSummaryAndTheReport() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    String header =
        "id,<b>" + IntStream.range(1, 90).mapToObj(j -> ",g" + j).collect(Collectors.joining());
    // The third type is high in the first ten features.
    IntFunction<String> table =
        types ->
            IntStream.range(0, 120)
                .mapToObj(
                    i ->
                        "s"
                            + i
                            + IntStream.range(0, 90)
                                .mapToObj(
                                    j ->
                                        ","
                                            + (random.nextGaussian()
                                                + (j / 10 == 2 - i % types ? 5 : 0)
                                                + (j == 0 && i % types == 2 ? 4 : 0)))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\n", header + "\n", "\n"));
    Cli.succeed(
        "cluster",
        Files.writeString(folder.resolve("x.csv"), table.apply(2)),
        "-k",
        2,
        "--out",
        folder.resolve("fit"));
    Path out = folder.resolve("new");
    Cli result =
        Cli.succeed(
            "predict",
            folder.resolve("fit"),
            Files.writeString(folder.resolve("y.csv"), table.apply(3)),
            "--out",
            out);
    assertEquals(
        IntStream.range(0, 120).mapToObj(i -> i % 3 == 2 ? "1" : "").toList(),
        Cli.column(out.resolve("labels.csv"), 4));
    assertEquals(
        "<b>",
        Cli.json(out.resolve("summary.json")).at("/unfamiliar_groups/0/higher/0").asString());
    assertTrue(
        result.out().contains("Unfamiliar group 1: 40 samples")
            && result.out().contains("against 50% in the fit"),
        result.out());
    String page = Files.readString(out.resolve("report.html"));
    assertTrue(page.contains("&#60;b&#62;") && !page.contains("<b>"));
    assertEquals(
        2,
        Cli.run(
                "predict",
                folder.resolve("fit"),
                folder.resolve("y.csv"),
                "--out",
                folder.resolve("fit"))
            .exit());
  }
}
