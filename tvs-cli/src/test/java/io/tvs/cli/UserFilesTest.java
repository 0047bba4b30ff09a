package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tvs.api.Dataset;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Files as users have them, and the slips that users make with them. */
class UserFilesTest {
  private static final Path TROUBLES = Path.of("src/test/resources/troubles");
  private static final String TABLE = "id,a,b\nw,1.5,2\nx,1.25,3\ny,9.5,7\nz,9.25,8\n";

  @TempDir Path folder;

  private Cli cluster(Path file, String... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "cluster", file, "-k", 2, "--method", "kmeans", "--out", folder.resolve("out")),
                Stream.of(flags))
            .toArray());
  }

  private JsonNode summary() throws IOException {
    return Cli.json(folder.resolve("out/summary.json"));
  }

  private String shape(Cli run) throws IOException {
    return run.exit() == 0 ? summary().get("samples") + "x" + summary().get("features") : "refused";
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/troubles/cases.csv", numLinesToSkip = 1)
  void eachIsReadToItsShapeOrTheCauseIsNamed(String file, String flags, String shape, String cause)
      throws IOException {
    assumeTrue(
        System.getProperty("sun.jnu.encoding").equals("UTF-8")
            || !file.matches("accents.zip|hard-link.tar"),
        "file names must be Unicode");
    Path path = TROUBLES.resolve(file);
    Cli run =
        cluster(
            path,
            Pattern.compile("\"[^\"]*\"|\\S+")
                .matcher(flags == null ? "" : flags)
                .results()
                .map(match -> match.group().replace("\"", "").replace("{}", TROUBLES.toString()))
                .toArray(String[]::new));
    String said = run.err().replace(path.toString(), "").toLowerCase(Locale.ROOT);
    assertEquals(shape == null ? 2 : 0, run.exit(), run.err());
    assertTrue(shape == null ? said.contains(cause) : shape(run).equals(shape), run.err());
  }

  @ParameterizedTest
  @CsvSource({"geo-ragged.txt,disease", "unlabelled.h5ad,type", "class-na.csv,group"})
  void unknownLabelsAreLeftOutOfTheScore(String file, String column) throws IOException {
    assertEquals(0, cluster(TROUBLES.resolve(file), "--label-column", column).exit());
    assertEquals(1, summary().get("agreement").get("accuracy").asDouble());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
  void compressedTablesAreRead(String kind) throws IOException {
    Path file = folder.resolve("table");
    try (OutputStream out =
        new CompressorStreamFactory()
            .createCompressorOutputStream(kind, Files.newOutputStream(file))) {
      out.write(TABLE.getBytes(StandardCharsets.UTF_8));
    }
    Dataset data = Datasets.read(file, ReadOptions.defaults());
    assertEquals(List.of("w", "x", "y", "z"), data.sampleIds());
    assertEquals(List.of("a", "b"), data.featureNames());
  }

  @Test
  void anArchiveIsReadButWritesNothingOutsideItsFolder() throws IOException {
    assertEquals("4x2", shape(cluster(zip("data/table.csv"))));
    Path outside = folder.resolve("escaped.csv");
    cluster(zip("../../../../.." + outside));
    assertFalse(Files.exists(outside));
  }

  private Path zip(String entry) throws IOException {
    Path file = folder.resolve("in.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.putNextEntry(new ZipEntry(entry));
      out.write(TABLE.getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }

  @Test
  void libsvmGivesItsLabelsAndWidth() throws IOException {
    Path file =
        Files.writeString(folder.resolve("x.libsvm"), "1 1:5 3:1\n1 1:6\n2 2:7\n2 2:8 3:1\n");
    assertEquals("4x3", shape(cluster(file)));
  }

  @Test
  void anInputOrAnEditedResultInsideOutIsNeverLost() throws IOException {
    Path table = Files.writeString(folder.resolve("x.csv"), TABLE);
    assertEquals(0, cluster(table).exit());
    Path own = Files.writeString(folder.resolve("out/features.csv"), TABLE);
    Files.writeString(folder.resolve("out/labels.csv"), "my notes");
    cluster(own);
    List<String> kept = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        kept.add(Files.readString(file));
      }
    }
    assertTrue(kept.containsAll(List.of(TABLE, "my notes")));
  }

  @Test
  void aListOfFeaturesToExcludeIsAnInputToo() throws IOException {
    Path table = Files.writeString(folder.resolve("x.csv"), TABLE);
    assertEquals(0, cluster(table).exit());
    Cli run = cluster(table, "--exclude-features", "@" + folder.resolve("out/features.csv"));
    assertTrue(run.err().contains("is an input of this run"), run.err());
  }

  @Test
  void aCutOrAlteredFileGivesAResultOrAClearError() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> crashes = new ArrayList<>();
    try (Stream<Path> files = Files.list(TROUBLES)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        for (int trial = 0; trial < 6; trial++) {
          byte[] bytes = Files.readAllBytes(file);
          int place = random.nextInt(bytes.length);
          bytes[place] = (byte) random.nextInt();
          Path damaged =
              Files.write(
                  folder.resolve(file.getFileName()),
                  trial < 2 ? Arrays.copyOf(bytes, place) : bytes);
          Cli run = cluster(damaged);
          if (run.exit() != 0 && run.exit() != 2) {
            crashes.add(file + " at " + place + ": " + run.err());
          }
        }
      }
    }
    assertEquals(List.of(), crashes);
  }

  @Test
  void unnamedDataOfAnotherWidthAreRefused() throws IOException {
    assertEquals(
        0,
        cluster(Files.writeString(folder.resolve("x.csv"), "1.5,2\n1.25,3\n9.5,7\n9.25,8\n"))
            .exit());
    Path wider = Files.writeString(folder.resolve("y.csv"), "0.5,1.5,2\n0.25,9.5,7\n");
    Cli run =
        Cli.run("predict", folder.resolve("out/model.json"), wider, "--out", folder.resolve("new"));
    assertEquals(2, run.exit());
    assertTrue(run.err().contains("3 features and no names"), run.err());
  }
}
