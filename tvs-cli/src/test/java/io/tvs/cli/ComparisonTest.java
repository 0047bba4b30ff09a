package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands compare and reproduce. */
class ComparisonTest {
  @TempDir Path folder;

  @Test
  void compareScoresEachMethodAndLeavesOutOneThatCannotRun() throws IOException {
    Path input =
        Files.writeString(folder.resolve("x.csv"), "a,kind\n0,p\n1,p\n3,q\n10,q\n11,q\n30,r\n");
    Cli result =
        Cli.succeed(
            "compare",
            input,
            "-k",
            3,
            "--label-column",
            "kind",
            "--methods",
            "kmeans,chime,hierarchical",
            "--out",
            folder.resolve("out"));
    assertLinesMatch(
        List.of(
            "method +seconds +features +accuracy +ari +kmeans +hierarchical",
            "kmeans .* 1 +0.833 +0.318 +1.00 +1.00",
            "hierarchical .*",
            ">> note >>"),
        result.out().lines().toList());
    assertTrue(result.err().contains("chime failed on"));
    assertEquals(
        List.of("1", "1", "1", "2", "2", "3"), Cli.column(folder.resolve("out/labels.csv"), 2));
  }

  @Test
  void reproduceGoesOnFromAnInterruptedJournal() throws IOException {
    String whole = Cli.succeed("reproduce", "jl", "--replicates", 2, "--out", folder).out();
    assertTrue(
        whole
            .lines()
            .toList()
            .get(1)
            .matches("t 10 +jl +2000 +2 +0\\.[56]\\d+ +0\\.\\d+ +0.530 +0\\.9\\d+"),
        whole);
    assertTrue(Files.readString(folder.resolve("plot.svg")).contains("stroke-dasharray"));

    Path journal = folder.resolve("replicates.tsv");
    String text = Files.readString(journal);
    Files.writeString(journal, text.substring(0, text.length() / 2));
    assertEquals(whole, Cli.succeed("reproduce", "jl", "--replicates", 2, "--out", folder).out());

    // What the journal holds is not run again.
    Files.writeString(journal, text.replaceAll("\t[\\d.]+\t", "\t0.25\t"));
    Cli.succeed("reproduce", "jl", "--replicates", 2, "--out", folder);
    assertEquals(Set.of("0.250"), Set.copyOf(Cli.column(folder.resolve("table.csv"), 4)));
    assertEquals(2, Cli.run("reproduce", "jl", "--seed", 9, "--out", folder).exit());
  }

  private Path collection() throws IOException {
    for (int s = 1; s <= 3; s++) {
      Cli.succeed(
          "simulate",
          "-n",
          60,
          "-k",
          s == 2 ? 3 : 2,
          "-p",
          300,
          "--separation",
          6,
          "--seed",
          s,
          "--out",
          folder.resolve("sets/d" + s));
    }
    Files.writeString(folder.resolve("sets/index.csv"), "name,group\nd1,two\nd2,three\nd3,two\n");
    return folder.resolve("sets");
  }

  @Test
  void variantsArePairedByInputAndAFailureIsARow() throws IOException {
    Path out = folder.resolve("out");
    Cli result =
        Cli.succeed(
            "compare",
            collection(),
            "--variant",
            "plain=",
            "--variant",
            "<b>=--method 'jl'",
            "--methods",
            "chime",
            "--seeds",
            2,
            "--out",
            out);
    Path runs = out.resolve("runs.csv");
    assertEquals(
        List.of("2", "2", "2", "2", "2", "2", "3", "3", "3", "3", "", ""),
        Cli.column(runs, 4).subList(0, 12));
    assertTrue(Cli.column(runs, 7).get(10).contains("2 clusters only"));
    double[] ari =
        Cli.column(runs, 3).stream()
            .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
            .toArray();
    double[] differences =
        IntStream.of(0, 6, 12)
            .mapToDouble(r -> (ari[r + 2] + ari[r + 3] - ari[r] - ari[r + 1]) / 2)
            .toArray();
    double mean = Arrays.stream(differences).sum() / 3;
    Path table = out.resolve("differences.csv");
    assertEquals(mean, Double.parseDouble(Cli.column(table, 2).get(1)), 1e-5);
    assertEquals(
        Math.sqrt(Arrays.stream(differences).map(d -> (d - mean) * (d - mean)).sum() / 6),
        Double.parseDouble(Cli.column(table, 3).get(1)),
        1e-5);
    assertEquals(
        List.of("3", "2"), List.of(Cli.column(table, 5).get(1), Cli.column(table, 6).get(2)));
    assertTrue(result.out().matches("(?s).*variant +three +two.*"), result.out());
    String page = Files.readString(out.resolve("report.html"));
    assertTrue(
        page.contains("<circle") && !page.contains("<b>") && !page.contains(folder.toString()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a=--no-such 1|--variant a: Unknown option",
        "a=--reward none|unknown reward",
        "rank|NAME=FLAGS",
        "a=--set \"x|a quote is not closed",
        "a=--seed 3|--seed"
      })
  void aBadVariantIsRefusedBeforeAnyInputIsRead(String variant, String cause) {
    Cli result = Cli.run("compare", folder.resolve("absent.csv"), "--variant=" + variant);
    assertEquals(2, result.exit());
    assertTrue(result.err().contains(cause), result.err());
  }

  @Test
  void aComparisonThatWasStoppedGoesOnUnlessItsInputHasChanged() throws IOException {
    List<StudyInput> inputs = StudyInput.of(List.of(collection()));
    Path out = Files.createDirectories(folder.resolve("out"));
    try (Journal journal =
        new Journal(out.resolve("unfinished.tsv"), "tvs compare", StudyRun.Score.PATTERN)) {
      new Study(
              inputs.subList(0, 2),
              List.of(Variant.parse("a=--method kmeans", Settings.NONE, new PluginFlags())),
              new long[] {1},
              new PrintWriter(new StringWriter()))
          .run(Optional.of(journal));
    }
    Files.writeString(
        out.resolve("unfinished.tsv"),
        Files.readString(out.resolve("unfinished.tsv"))
            .replaceAll("false\t[^\t]+", "false\t0.125"));
    Files.setLastModifiedTime(inputs.get(1).path(), FileTime.fromMillis(0));
    Cli.succeed("compare", folder.resolve("sets"), "--variant", "a=--method kmeans", "--out", out);
    assertEquals(
        List.of(true, false, false),
        Cli.column(out.resolve("runs.csv"), 3).stream().map("0.125"::equals).toList());
    assertFalse(Files.exists(out.resolve("unfinished.tsv")));
  }
}
