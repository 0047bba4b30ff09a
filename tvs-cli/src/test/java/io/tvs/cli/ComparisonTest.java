package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    assertTrue(result.err().contains("chime was left out"));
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
}
