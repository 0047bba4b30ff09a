package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.core.Versions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Adds and removes real jars, in new JVMs. */
class DiscoveryIT {
  private static final String PLUGIN = "target/examples/reward-plugin/target/rank-reward-1.0.jar";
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

  private Cli cluster(String pathKind, List<String> jars, String... flags) throws Exception {
    List<String> args = new ArrayList<>(List.of(pathKind, String.join(File.pathSeparator, jars)));
    args.addAll(
        pathKind.equals("--class-path")
            ? List.of("io.tvs.cli.Main")
            : List.of("--module", "io.tvs.cli/io.tvs.cli.Main"));
    args.addAll(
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
            folder.toString()));
    args.addAll(List.of(flags));
    return Cli.java(args.toArray(String[]::new));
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

  @Test
  void thePluginsFlagAddsAFolderOfJars() throws IOException {
    Files.copy(Path.of(PLUGIN), folder.resolve("rank.jar"));
    assertTrue(Cli.succeed("plugins", "--plugins", folder).out().contains("Kruskal-Wallis"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"current.h5ad", "book.xlsx"})
  void readersThatNeedOtherLibrariesWorkOnTheModulePath(String file) throws Exception {
    Cli result =
        Cli.java(
            "--module-path",
            String.join(File.pathSeparator, jars()),
            "--module",
            "io.tvs.cli/io.tvs.cli.Main",
            "solve",
            "../tvs-io/src/test/resources/" + file,
            "-k",
            "2");
    assertEquals("", result.err());
    assertTrue(result.out().contains("upper_bound"));
  }
}
