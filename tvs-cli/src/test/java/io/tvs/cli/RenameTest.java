package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Model;
import io.tvs.model.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RenameTest {
  @TempDir static Path folder;
  private static Path data;

  /** Five clusters of 40, in turn. */
  @BeforeAll
  static void fit() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    data = folder.resolve("x.csv");
    Files.write(
        data,
        IntStream.range(-1, 200)
            .mapToObj(
                i ->
                    IntStream.range(0, 30)
                        .mapToObj(
                            j ->
                                i < 0
                                    ? "x" + j
                                    : Float.toString(
                                        (float) (random.nextGaussian() + (j / 5 == i % 5 ? 4 : 0))))
                        .collect(Collectors.joining(",")))
            .toList());
    Cli.succeed("cluster", data, "-k", 5, "--out", folder.resolve("plain"));
  }

  private static Set<String> distinct(Path file, int column) throws IOException {
    return Set.copyOf(Cli.column(file, column));
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "auto", "4-6"})
  void everyFileSpeaksOfTheMergedClusters(String k) throws IOException {
    Path out = folder.resolve("merged" + k);
    Cli.succeed(
        "cluster",
        data,
        "-k",
        k,
        "--rename",
        "1=Far,4=Far",
        "--rename",
        "2=<b>Near",
        "--certify",
        "--resamples",
        2,
        "--out",
        out);
    assertEquals(
        IntStream.range(0, 200).mapToObj(i -> List.of("1", "2", "3", "1", "4").get(i % 5)).toList(),
        Cli.column(out.resolve("labels.csv"), 1));
    assertEquals(
        List.of("Far", "<b>Near", "", "Far", ""),
        Cli.column(out.resolve("labels.csv"), 4).subList(0, 5));
    Set<String> four = Set.of("1", "2", "3", "4");
    assertEquals(four, distinct(out.resolve("markers.csv"), 0));
    assertEquals(four, distinct(out.resolve("siblings.csv"), 0));
    assertEquals(four, distinct(out.resolve("views.csv"), 1));
    assertEquals(List.of("200", "80", "40", "40", "40"), Cli.column(out.resolve("tree.csv"), 2));
    assertFalse(Files.readString(out.resolve("features.csv")).contains("mean_5"));
    assertFalse(Files.exists(out.resolve("k_labels.csv")));
    JsonNode summary = Cli.json(out.resolve("summary.json"));
    assertEquals("[80,40,40,40]", summary.get("cluster_sizes").toString());
    assertEquals(3, summary.get("gaps").size());
    assertEquals(4, summary.get("cluster_stability").size());
    assertEquals(0, summary.get("warnings").size());
    assertTrue(summary.get("distinct").asBoolean());
    String report = Files.readString(out.resolve("report.html"));
    assertTrue(report.contains("Cluster 2: &#60;b&#62;Near") && !report.contains("<b>Near"));

    Cli.succeed("predict", out, data, "--probabilities", "--out", out.resolve("new"));
    assertEquals(
        Cli.column(out.resolve("labels.csv"), 4), Cli.column(out.resolve("new/labels.csv"), 4));
    assertTrue(
        Collections.frequency(Cli.column(out.resolve("new/labels.csv"), 3), "unfamiliar") <= 2);
    assertTrue(
        Files.readString(out.resolve("new/probabilities.csv"))
            .startsWith("id,cluster_1,cluster_2,cluster_3,cluster_4\n"));
  }

  @Test
  void aSavedModelIsRenamedAsAFitIs() throws IOException {
    String names = "1=T\\, naive, 4 = T\\, naive";
    Cli.succeed("cluster", data, "-k", 5, "--rename", names, "--out", folder.resolve("fitted"));
    Cli.succeed(
        "rename", folder.resolve("plain"), "--rename", names, "--out", folder.resolve("saved"));
    Model model = ModelFile.read(folder.resolve("saved/model.json"));
    assertEquals(List.of("T, naive", "", "", ""), model.names());
    assertEquals(ModelFile.read(folder.resolve("fitted/model.json")), model);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5    | 6=A                 | there is no cluster 6; the clusters are 1 to 5
          auto | 0=A                 | there is no cluster 0; the clusters are 1 to 5
          5    | 1=A,2=B,1=A         | cluster 1 is named twice
          5    | 1,4=A               | not '1'
          5    | 2=                  | the name of cluster 2 is blank
          5    | 1=A,2=A,3=A,4=A,5=A | at least two must be left
          """)
  void aWrongListIsRefusedAndNothingIsWritten(String k, String names, String cause) {
    Path out = folder.resolve("refused");
    Cli run = Cli.run("cluster", data, "-k", k, "--rename", names, "--out", out);
    assertEquals(2, run.exit());
    assertTrue(run.err().contains("--rename") && run.err().contains(cause), run.err());
    assertFalse(Files.exists(out));
  }
}
