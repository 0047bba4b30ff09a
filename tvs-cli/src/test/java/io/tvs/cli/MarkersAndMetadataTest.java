package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The length of the list of markers, and several tables about the samples. */
class MarkersAndMetadataTest {
  @TempDir Path folder;

  /** Two clusters of 30, which differ in each of the first 60 of 80 features. */
  private Cli run(Object... flags) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path input =
        table(
            "x.csv",
            IntStream.range(0, 80).mapToObj(j -> "g" + j).collect(Collectors.joining(",")),
            i ->
                IntStream.range(0, 80)
                    .mapToObj(
                        j -> "" + (random.nextGaussian() + (j < 60 && i % 2 == j % 2 ? 8 : 0)))
                    .collect(Collectors.joining(",")));
    return Cli.run(
        Stream.concat(
                Stream.of("cluster", input, "-k", 2, "--out", folder.resolve("out")),
                Stream.of(flags))
            .toArray());
  }

  private Path table(String name, String header, IntFunction<String> cells) throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.concat(
                Stream.of("id," + header),
                IntStream.range(0, 60).mapToObj(i -> "c" + i + "," + cells.apply(i)))
            .toList());
  }

  private List<String> markers(Object... flags) throws IOException {
    assertEquals(0, run(flags).exit());
    return Files.readAllLines(folder.resolve("out/markers.csv")).stream()
        .filter(line -> line.startsWith("1,"))
        .toList();
  }

  @Test
  void aShorterListIsTheStartOfTheWholeOne() throws IOException {
    List<String> all = markers("--markers", "all");
    assertEquals(80, all.size());
    assertEquals(all.subList(0, 25), markers());
    assertEquals(all.subList(0, 70), markers("--markers", 70));
    assertEquals(all.subList(0, 1), markers("--markers", 1));
  }

  @ParameterizedTest
  @CsvSource({"0,at least 1", "many,a whole number or all"})
  void aBadLengthIsRefused(String value, String message) throws IOException {
    Cli result = run("--markers", value);
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("--markers must be " + message), result.err());
  }

  @Test
  void eachTableGivesItsColumns() throws IOException {
    Cli result =
        run(
            "--metadata",
            table("donors.csv", "donor,note", i -> "d" + i % 3 + ",a"),
            "--metadata",
            table("earlier.csv", "part,note", i -> i / 40 + ",b"),
            "--batch-column",
            "donor",
            "--where",
            "part=0");
    assertEquals(0, result.exit(), result.err());
    assertEquals(
        IntStream.range(0, 40).mapToObj(i -> "" + (i % 2 + 1)).toList(),
        Cli.column(folder.resolve("out/labels.csv"), 1));
    assertEquals(
        "donors.csv,earlier.csv",
        Cli.json(folder.resolve("out/summary.json")).at("/input/metadata").asString());
  }

  @Test
  void aNamedColumnOnWhichTwoTablesDisagreeIsRefused() throws IOException {
    Path first = table("a.csv", "donor", i -> "d" + i % 3);
    assertEquals(
        0,
        run(
                "--metadata",
                first,
                "--metadata",
                table("b.csv", "donor", i -> "d" + i % 3),
                "--batch-column",
                "donor")
            .exit());
    Cli result =
        run(
            "--metadata",
            first,
            "--metadata",
            table("b.csv", "donor", i -> "d" + i % 5),
            "--batch-column",
            "Donor");
    assertEquals(2, result.exit());
    assertTrue(
        result.err().matches("(?s).*a\\.csv and .*b\\.csv have a column 'donor'.*"), result.err());
  }
}
