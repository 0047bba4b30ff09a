package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.cli.Cli;
import io.tvs.core.version.Versions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Adds and removes real jars, in new JVMs. */
class DiscoveryIT {
  private static final String PLUGIN = "target/examples/reward-plugin/target/rank-reward-1.0.jar";
  private static final String SOLVER =
      "target/examples/solver-plugin/target/spectral-solver-1.0.jar";
  private static final String DATA = "../examples/wide.csv";

  @TempDir Path folder;

  private static List<String> jars() throws IOException {
    List<String> jars =
        new ArrayList<>(
            List.of(
                Files.readString(Path.of("../tvs-cli/target/classpath.txt"))
                    .strip()
                    .split(File.pathSeparator)));
    jars.add("../tvs-cli/target/tvs-cli-" + Versions.tvs() + ".jar");
    return jars;
  }

  private static Cli tvs(String pathKind, List<String> jars, List<String> command, String... flags)
      throws Exception {
    List<String> args = new ArrayList<>(List.of(pathKind, String.join(File.pathSeparator, jars)));
    args.addAll(
        pathKind.equals("--class-path")
            ? List.of("io.tvs.cli.Main")
            : List.of("--module", "io.tvs.cli/io.tvs.cli.Main"));
    args.addAll(command);
    args.addAll(List.of(flags));
    return Cli.java(args.toArray(String[]::new));
  }

  private Cli cluster(String pathKind, List<String> jars, String... flags) throws Exception {
    return tvs(
        pathKind,
        jars,
        List.of(
            "cluster",
            DATA,
            "-k",
            "2",
            "--label-column",
            "group",
            "--method",
            "greedy",
            "--out",
            folder.toString()),
        flags);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--class-path", "--module-path"})
  void aJarOnThePathAddsItsRewardTest(String pathKind) throws Exception {
    List<String> jars = jars();
    assertTrue(cluster(pathKind, jars, "--reward", "rank").err().contains("unknown reward 'rank'"));
    jars.add(PLUGIN);
    Cli result = cluster(pathKind, jars, "--reward", "rank");
    assertEquals("", result.err());
    JsonNode summary = Cli.json(folder.resolve("summary.json"));
    assertEquals("rank", summary.at("/settings/reward").asString());
    assertTrue(summary.at("/agreement/accuracy").asDouble() > 0.95);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--class-path", "--module-path"})
  void removingASolversJarRemovesIt(String pathKind) throws Exception {
    List<String> jars = jars();
    assertTrue(jars.removeIf(jar -> jar.contains("tvs-solver-admm")));
    Cli result = cluster(pathKind, jars, "--solver", "admm");
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("unknown solver 'admm'; present: "), result.err());
    assertEquals(0, cluster(pathKind, jars).exit());
    assertEquals(
        "burer-monteiro",
        Cli.json(folder.resolve("summary.json")).at("/details/solver").asString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--class-path", "--module-path"})
  void aSolversJarOnThePathDecidesTheLabels(String pathKind) throws Exception {
    Cli.succeed(
        "simulate", "--sizes", "60,20", "-p", 100, "--separation", 12, "--out", folder + "/data");
    List<String> jars = jars();
    List<String> run =
        List.of("cluster", folder + "/data/x.csv", "-k", "2", "--out", folder + "/out");
    assertEquals("", tvs(pathKind, jars, run).err());
    assertEquals(List.of(20L, 60L), sizes());

    jars.add(SOLVER);
    assertEquals("", tvs(pathKind, jars, run).err());
    assertEquals(
        "spectral", Cli.json(folder.resolve("out/summary.json")).at("/details/solver").asString());
    assertEquals(List.of(20L, 60L), sizes());
    // No model gives back halves of 60 and 20 distant samples, and the summary shows that.
    assertEquals(0, tvs(pathKind, jars, run, "--set", "spectral.equal=true").exit());
    assertEquals(
        0.75, Cli.json(folder.resolve("out/summary.json")).at("/reproduced").asDouble(), 0.02);
    assertEquals(
        0, tvs(pathKind, jars, run, "--set", "spectral.equal=true", "--method", "tvs").exit());
    assertEquals(List.of(40L, 40L), sizes());
  }

  private List<Long> sizes() throws IOException {
    return Files.readAllLines(folder.resolve("out/labels.csv")).stream()
        .skip(1)
        .collect(Collectors.groupingBy(line -> line.split(",", -1)[1], Collectors.counting()))
        .values()
        .stream()
        .sorted()
        .toList();
  }

  /** Runs each block of code under "Wiring" in docs/library.md, on both paths. */
  @ParameterizedTest
  @CsvSource({"0,spectral robust-mmd", "1,admm rank", "2,admm rank"})
  void theManualsWiringWorks(int block, String used) throws Exception {
    String path = compile(block, manual("`(opens [^`]*)`").get(0));
    Cli plain = Cli.java("-cp", path, "example.Example");
    assertEquals(used, plain.out(), plain.err());
    Cli modular = Cli.java("-p", path, "-m", "example/example.Example");
    assertEquals(used, modular.out(), modular.err());
  }

  @Test
  void aPackageThatIsClosedToGuiceIsNamedWithTheLineToAdd() throws Exception {
    String error = Cli.java("-p", compile(0, ""), "-m", "example/example.Example").err();
    assertTrue(
        error
            .lines()
            .findFirst()
            .orElseThrow()
            .contains("module example; add 'opens example.spectral to com.google.guice;'"),
        error);
  }

  private static List<String> manual(String pattern) throws IOException {
    String page = Files.readString(Path.of("../docs/library.md"));
    return Pattern.compile(pattern)
        .matcher(page.substring(page.indexOf("## Wiring")))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /**
   * Returns a path with one module: a block of the manual, and plug-ins that it does not provide.
   */
  private String compile(int block, String opens) throws IOException {
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"),
            "module example { requires io.tvs.core; requires io.tvs.numerics; " + opens + " }");
    Path program =
        Files.writeString(
            folder.resolve("Example.java"),
"""
package example;
import example.rank.RankTest;
import example.spectral.SpectralSolver;
import io.tvs.api.*;
import io.tvs.api.spi.*;
import io.tvs.core.*;
public class Example {
  public static void main(String[] args) {
    var builder = SparseClustering.builder();
    %s
    var rows = new java.util.Random(1);
    double[][] values = new double[40][50];
    for (int e = 0; e < 2000; e++) values[e / 50][e %% 50] = rows.nextGaussian() + (e < 1000 && e %% 50 < 8 ? 3 : 0);
    var run = builder.build().fit(Dataset.of(values)).run();
    System.out.print(run.details().get("solver") + " " + run.settings().get("reward"));
  }
}
"""
                .formatted(manual("(?s)```java\n(.*?)```").get(block)));
    String jars = String.join(File.pathSeparator, jars());
    String classes = folder.resolve("classes").toString();
    assertEquals(
        0,
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(
                System.out,
                System.err,
                "-p",
                jars,
                "-d",
                classes,
                descriptor.toString(),
                program.toString(),
                "../examples/reward-plugin/src/main/java/example/rank/RankTest.java",
                "../examples/solver-plugin/src/main/java/example/spectral/SpectralSolver.java"));
    return jars + File.pathSeparator + classes;
  }

  @Test
  void thePluginsFlagAddsAFolderOfJars() throws IOException {
    Files.copy(Path.of(PLUGIN), folder.resolve("rank.jar"));
    assertTrue(Cli.succeed("plugins", "--plugins", folder).out().contains("Kruskal-Wallis"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"current.h5ad", "book.xlsx", "parquet/brotli.parquet"})
  void readersThatNeedOtherLibrariesWorkOnTheModulePath(String file) throws Exception {
    Cli result =
        Cli.java(
            "--module-path",
            String.join(File.pathSeparator, jars()),
            "--module",
            "io.tvs.cli/io.tvs.cli.Main",
            "solve",
            "../tvs-io/src/test/resources/" + file,
            "--missing",
            "drop-features",
            "-k",
            "2");
    assertEquals(0, result.exit(), result.err());
    assertTrue(result.err().lines().allMatch(line -> line.startsWith("note: ")), result.err());
    assertTrue(result.out().contains("upper_bound"));
  }
}
