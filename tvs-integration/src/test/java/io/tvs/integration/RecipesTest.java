package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.cli.Cli;
import io.tvs.cli.Samples;
import io.tvs.numerics.Scores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/recipes.md, and checks that they find what the page says. */
class RecipesTest {
  @TempDir Path folder;

  private void lines(String name, String header, int n, IntFunction<String> row)
      throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(
        folder.resolve(name),
        Stream.concat(header.lines(), IntStream.range(0, n).mapToObj(row)).toList());
  }

  /** Three types from two donors, who differ in half of the genes. */
  private void cells(String name, String donors, String second) throws IOException {
    Matrix counts = Samples.cells(240, 300, 3, 0.3, 1);
    IntStream.range(0, counts.values().length)
        .filter(e -> e / 300 % 2 == 1 && e % 2 == 0)
        .forEach(e -> counts.values()[e] *= 8);
    lines(
        name + "/matrix.mtx",
        "%%MatrixMarket matrix coordinate integer general\n300 240 72000",
        72_000,
        e -> (e % 300 + 1) + " " + (e / 300 + 1) + " " + (int) counts.values()[e]);
    lines(name + "/barcodes.tsv", "", 240, i -> "c" + i);
    lines(
        name + "/features.tsv",
        "",
        300,
        j -> "E" + j + "\t" + (j < 295 ? "G" : "MT-") + j + "\tGene Expression");
    lines(donors, "barcode,donor", 240, i -> "c" + i + "," + (i % 2 == 0 ? "one" : second));
  }

  private void customers(String name, String churned) throws IOException {
    SplittableRandom random = new SplittableRandom(churned.length());
    lines(
        name,
        "id,spend,visits,age,plan,region" + churned,
        240,
        i ->
            "k"
                + i
                + ","
                + (float) (300 * (8 * (i % 3) + random.nextGaussian()))
                + ","
                + (float) (8 * ((i + 1) % 3) + random.nextGaussian())
                + ","
                + (i % 40 == 7 ? "" : random.nextInt(20, 70))
                + ","
                + List.of("basic", "plus", "family").get(i % 3)
                + ","
                + (random.nextBoolean() ? "north" : "south")
                + (churned.isEmpty() ? "" : i % 3 == 0 ? ",yes" : ",no"));
  }

  private Partition labels(String out) throws IOException {
    return Partition.of(Cli.column(folder.resolve(out).resolve("labels.csv"), 1));
  }

  @Test
  void everyCommandRuns() throws IOException {
    cells("cells", "donors.csv", "two");
    cells("later", "later_donors.csv", "three");
    customers("customers.csv", ",churned");
    customers("new_customers.csv", "");
    lines(
        "edited.csv",
        "id,cluster,segment",
        240,
        i -> "k" + i + "," + (i % 3 + 1) + (i % 3 == 0 ? ",leavers" : ",loyal"));
    Matrix genes = Samples.blocks(30, 80, 3, 4, 2).transposed();
    lines(
        "genes_by_samples.csv",
        "gene," + IntStream.range(0, 30).mapToObj(i -> "s" + i).collect(Collectors.joining(",")),
        80,
        j ->
            "g"
                + j
                + ","
                + Arrays.stream(genes.row(j))
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(",")));
    lines(
        "posts.csv",
        "text",
        40,
        i ->
            (i % 2 == 0 ? "orbit rocket moon" : "engine brake wheel")
                + " new".repeat(i % 5)
                + " old".repeat(i % 7));

    SplittableRandom random = new SplittableRandom(1);
    lines(
        "survey.csv",
        "id,age," + IntStream.range(0, 18).mapToObj(j -> "q" + j).collect(Collectors.joining(",")),
        150,
        i ->
            "p"
                + i
                + ","
                + random.nextInt(18, 80)
                + IntStream.range(0, 18)
                    .mapToObj(
                        j ->
                            ","
                                + (random.nextInt(20) == 0
                                    ? 99
                                    : random.nextInt(1, 4) + (j % 3 == i % 3 ? 2 : 0)))
                    .collect(Collectors.joining()));

    StringBuilder warnings = new StringBuilder();
    for (String line : Files.readAllLines(Path.of("../docs/recipes.md"))) {
      if (line.startsWith("tvs cluster ") || line.startsWith("tvs predict ")) {
        String[] words = line.substring(4).replace("'", "").split(" ", -1);
        Object[] args =
            IntStream.range(0, words.length)
                .mapToObj(
                    w ->
                        w > 0
                                && (words[w - 1].equals("--out")
                                    || Files.exists(folder.resolve(words[w])))
                            ? folder.resolve(words[w])
                            : words[w])
                .toArray();
        warnings.append(Cli.succeed(args).err());
      }
    }
    assertTrue(warnings.toString().contains("--batch-column donor"), warnings.toString());
    for (String out : List.of("types", "labelled", "segments", "assigned")) {
      assertEquals(1, Scores.accuracy(Samples.truth(240, 3), labels(out)), 0.02, out);
    }
    assertEquals(1, Scores.accuracy(Samples.truth(150, 3), labels("attitudes")), 0.02);
    assertEquals(
        IntStream.range(0, 240).mapToObj(i -> i % 3 == 0 ? "leavers" : "loyal").toList(),
        Cli.column(folder.resolve("renamed/labels.csv"), 4));
    assertEquals(Samples.truth(30, 3), labels("expression"));
    assertEquals(Samples.truth(40, 2), labels("topics"));
  }
}
