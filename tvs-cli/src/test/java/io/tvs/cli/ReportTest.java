package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.HtmlReport;
import io.tvs.io.result.CsvText;
import io.tvs.numerics.support.simulation.Simulation;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String HOSTILE = "</title><img id=x src=y><script>document.title=1</script>";

  @TempDir Path folder;

  private static Optional<Path> chromium() {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(
            place ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(place, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private Path hostileReport() throws IOException {
    Matrix x = Simulation.of(12, 9, 20, 20).draw(new Seed(1)).matrix();
    Path input = folder.resolve("x.csv");
    try (Writer out = Files.newBufferedWriter(input)) {
      CsvText.write(
          out,
          IntStream.range(0, 13).mapToObj(j -> j == 0 ? "id" : HOSTILE + j).toList(),
          40,
          i -> Stream.<Object>concat(Stream.of(HOSTILE), Arrays.stream(x.row(i)).boxed()).toList());
    }
    Cli.succeed("cluster", input, "-k", "auto", "--views", 3, "--out", folder.resolve("out"));
    return folder.resolve("out/report.html");
  }

  @Test
  void theLibraryGivesTheCommandsPage() throws IOException {
    String written = Files.readString(hostileReport());
    Clustering result =
        SparseClustering.builder()
            .chooseClusters()
            .views(3)
            .build()
            .fit(Datasets.read(folder.resolve("x.csv")));
    assertEquals(
        written.replace("--certify", "certify").replace("--label-column", "labelColumn"),
        HtmlReport.of(result, "x.csv"));
    assertTrue(HtmlReport.of(result, "x.csv").contains(" overall</li>"));
  }

  @Test
  void namesStayTextAndNothingIsFetched() throws IOException {
    String page = Files.readString(hostileReport());
    assertTrue(page.contains("&#60;img"));
    assertFalse(Pattern.compile("<img|<script|<link|url\\(|href=").matcher(page).find());
  }

  @Test
  void aBrowserShowsTheVerdictFirstAndEveryFigure() throws Exception {
    assumeTrue(chromium().isPresent(), "Chromium is not installed");
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium().get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                hostileReport().toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      command.add(1, "--no-sandbox");
    }
    String page = Cli.process(command).out();
    assertTrue(
        Pattern.compile(
                "(?s)<title>Clusters in x.csv</title>.*<h1>2 clusters.*class=\"warning\".*The"
                    + " clusters.*sample by sample.*The samples.*Strongest features.*Markers by"
                    + " cluster.*Why 2 clusters.*be tighter")
            .matcher(page)
            .find(),
        page);
    assertEquals(4, Pattern.compile("<figure").matcher(page).results().count());
    assertEquals(40, Pattern.compile("</title></circle>").matcher(page).results().count());
    assertFalse(page.contains("<img") || page.contains("<script") || page.contains("NaN"));
  }

  @Test
  void staysSmallAtAHundredThousandSamples() throws IOException {
    Cli.succeed(
        "simulate", "-n", 100_000, "-p", 20, "--format", "npy", "--out", folder.resolve("data"));
    Cli.succeed("cluster", folder.resolve("data/x.npy"), "-k", 2, "--out", folder.resolve("out"));
    assertTrue(Files.size(folder.resolve("out/report.html")) < 300_000);
  }
}
