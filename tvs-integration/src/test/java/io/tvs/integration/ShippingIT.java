package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tvs.cli.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user gets: the archive, the artifacts under the bom, and the README's example. */
class ShippingIT {
  private static final String LIBRARY = "target/examples/library/target";
  private static final Path DATA = Path.of("../examples/wide.csv").toAbsolutePath();

  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theArchiveRunsOutsideTheCheckoutAndTakesPlugins() throws Exception {
    Path home = Distribution.unpack(Files.createDirectory(folder.resolve("with space")));
    Files.copy(
        Path.of("target/examples/reward-plugin/target/rank-reward-1.0.jar"),
        home.resolve("plugins/rank.jar"));
    Path link = Files.createSymbolicLink(folder.resolve("tvs"), home.resolve("bin/tvs"));
    Cli result =
        Cli.process(
            List.of(
                link.toString(),
                "cluster",
                home + "/examples/wide.csv",
                "-k",
                "2",
                "--label-column",
                "group",
                "--reward",
                "rank",
                "--out",
                folder + "/out"));
    assertEquals("", result.err());
    assertTrue(
        Cli.json(folder.resolve("out/summary.json")).at("/agreement/accuracy").asDouble() > 0.95);
    assertTrue(Files.readString(home.resolve("completion/tvs.bash")).contains("--label-column"));
    assertTrue(Files.readString(home.resolve("bin/tvs.cmd")).contains("io.tvs.cli.Main %*\r\n"));
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      assertEquals(
          List.of(),
          jars.map(jar -> jar.getFileName().toString())
              .filter(name -> name.matches(".*(spark|nd4j|junit).*"))
              .toList());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSeparateProjectFitsWithOnlyTheSolverThatItChose(boolean modules) throws Exception {
    String jar = LIBRARY + "/library-user-1.0.jar" + File.pathSeparator + LIBRARY + "/dependency";
    Cli result =
        modules
            ? Cli.java("-p", jar, "-m", "example.library/example.library.Main", DATA.toString())
            : Cli.java("-cp", jar + "/*", "example.library.Main", DATA.toString());
    assertEquals("", result.err());
    assertLinesMatch(
        List.of("solvers: [burer-monteiro]", "accuracy: (1\\.0|0\\.9[5-9].*)"),
        result.out().lines().toList());
  }

  @Test
  void aSeparateProjectGetsTheGuavaThatIsTested() throws IOException {
    Matcher tested =
        Pattern.compile("guava-[^/\\\\]*jar")
            .matcher(Files.readString(Path.of("../tvs-cli/target/classpath.txt")));
    assertTrue(tested.find());
    assertTrue(Files.exists(Path.of(LIBRARY, "dependency", tested.group())));
  }

  @Test
  void theExampleInTheReadmeRuns() throws Exception {
    Matcher code =
        Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of("../README.md")));
    assertTrue(code.find());
    Cli result =
        Cli.java(
            "-cp",
            LIBRARY + "/dependency/*",
            Files.writeString(folder.resolve("Example.java"), code.group(1)).toString(),
            DATA.toString());
    assertEquals("", result.err());
    assertLinesMatch(
        List.of("\\[1(, [12])+]", "\\[\\w+(, \\w+)+]", "true"), result.out().lines().toList());
  }

  @Test
  void theShellScriptsPassShellcheck() throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(place -> Files.isExecutable(Path.of(place, "shellcheck"))));
    List<String> command =
        new ArrayList<>(List.of("shellcheck", "--external-sources", "--source-path=.."));
    Stream.of(
            "tvs",
            "tvs-dist/src/main/bin/tvs",
            "tvs-dist/src/main/bin/java.sh",
            "tvs-bench/run",
            "tvs-bench/steering",
            ".ci/run",
            "r/check",
            "python/check",
            "python/build-wheel",
            "tvs-integration/src/test/resources/unkind-shell.sh")
        .forEach(script -> command.add("../" + script));
    Cli result = Cli.process(command);
    assertEquals(0, result.exit(), result.out() + result.err());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theLauncherHoldsInAnUnkindShell() throws Exception {
    Cli result =
        Cli.process(
            List.of(
                "bash",
                "src/test/resources/unkind-shell.sh",
                Distribution.FILE,
                folder.toString()));
    assertEquals(0, result.exit(), result.err());
  }
}
