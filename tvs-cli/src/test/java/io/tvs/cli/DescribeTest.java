package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns that are set against the clusters, from a file to the tables and the page. */
class DescribeTest {
  @TempDir Path folder;

  /** Three segments of 40. The first alone has no internet, and a quarter of the second churns. */
  private Cli run(String... flags) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    String rows =
        IntStream.range(0, 120)
            .mapToObj(
                i ->
                    String.join(
                        ",",
                        "c" + i,
                        Double.toString(20 + 40 * (i % 3) + random.nextGaussian()),
                        Double.toString(9 * (i % 3 % 2) + random.nextGaussian()),
                        i % 3 == 0 ? "No internet" : i % 2 == 0 ? "Yes" : "No",
                        i % 12 == 1 ? "=yes" : "no",
                        i == 0 ? "NA" : i == 3 ? "-9" : Integer.toString(30 + 10 * (i % 3)),
                        Integer.toString(i % 4),
                        "same"))
            .collect(Collectors.joining("\n"));
    Path input =
        Files.writeString(
            folder.resolve("x.csv"), "id,pay,visits,tv,churn,<b>age,ward,site\n" + rows + "\n");
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "cluster",
                    input,
                    "--categorical",
                    "auto,ward",
                    "--missing-codes=-9",
                    "--missing",
                    "auto",
                    "--out",
                    folder.resolve("out")),
                Stream.of(flags))
            .toArray());
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve("out").resolve(file));
  }

  @Test
  void profilesTestsAndThePageSayWhatEachClusterHolds() throws IOException {
    Cli result = run("-k", "3", "--describe", "churn,<b>age,ward", "--drop-columns", "site");
    assertEquals(0, result.exit(), result.err());
    assertTrue(
        lines("profiles.csv")
            .containsAll(
                List.of(
                    "2,churn,'=yes,0.25,0.0833333",
                    "1,<b>age,,30,40.1695",
                    "1,<b>age,(missing),0.05,0.0166667",
                    "3,ward,2,0.25,0.25",
                    "1,tv,No internet,1,0.333333")),
        lines("profiles.csv").toString());
    assertEquals(
        List.of("churn", "<b>age", "ward"), Cli.column(folder.resolve("out/associations.csv"), 0));
    assertTrue(
        lines("associations.csv").get(2).matches("<b>age,kruskal-wallis,1,.*,2"),
        lines("associations.csv").get(2));
    assertTrue(lines("features.csv").stream().anyMatch(line -> line.matches("tv,.*,No internet")));
    assertTrue(
        Cli.column(folder.resolve("out/markers.csv"), 4).stream()
            .allMatch(effect -> Math.abs(Double.parseDouble(effect)) <= 20));
    assertTrue(
        result.out().contains("'=yes' runs from 0% in cluster 1 to 25% in cluster 2"),
        result.out());
    String page = String.join("\n", lines("report.html"));
    for (String phrase :
        List.of(
            "33% of the samples (40)",
            "25% have churn = =yes, against 8% overall",
            "&#60;b&#62;age averages 30, against 40.2 overall",
            "tv=No internet",
            "2 missing")) {
      assertTrue(page.contains(phrase), phrase);
    }
    assertFalse(page.contains("<b>age") || page.contains("NaN"));
  }

  @Test
  void aNotebookCountsFromZeroAndIsToldOfNoFile() throws IOException {
    assertEquals(
        0, run("-k", "2-4", "--client=PYTHON", "--drop-columns", "site,churn,<b>age").exit());
    String page = String.join("\n", lines("report.html"));
    assertTrue(page.contains("<h3>Cluster 0</h3>") && page.contains("<h2>Why "));
    assertFalse(page.contains(".csv"));
    assertEquals("id,k2,k3,k4", lines("k_labels.csv").get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3|site|has one value throughout",
        "3|height|height",
        "3|pay,id|id",
        "8-2|site|8-2, is empty",
        "110-130|churn|only 120 samples",
        "2..4|churn|a range such as 2-8"
      })
  void badInputIsNamed(String k, String described, String message) throws IOException {
    Cli result = run("-k", k, "--describe", described);
    assertEquals(2, result.exit());
    assertTrue(result.err().contains(message), result.err());
  }
}
