package io.tvs.nd4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.core.version.Versions;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command of docs/library.md, with the command line as the modular program. */
class ModularProgramIT {
  @TempDir Path folder;

  private static List<Path> jars(String module) throws IOException {
    Path target = Path.of("..", module, "target");
    return Stream.concat(
            Stream.of(
                    Files.readString(target.resolve("classpath.txt"))
                        .strip()
                        .split(File.pathSeparator))
                .map(Path::of),
            Stream.of(target.resolve(module + "-" + Versions.tvs() + ".jar")))
        .toList();
  }

  /**
   * Returns all that the program prints. No library is on both paths, and its own jar asks for few
   * of them.
   */
  private String run(String roots) throws Exception {
    List<Path> modules = jars("tvs-cli");
    Set<Path> artifacts =
        modules.stream().map(ModularProgramIT::artifact).collect(Collectors.toSet());
    List<Path> others =
        jars("tvs-nd4j").stream().filter(jar -> !artifacts.contains(artifact(jar))).toList();
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"),
            "module example { requires io.tvs.core; requires io.tvs.numerics; }");
    Path program =
        Files.writeString(
            folder.resolve("Main.java"),
            """
            package example;

            public class Main {
              public static void main(String[] args) {
                var random = new java.util.Random(1);
                double[][] rows = new double[40][50];
                for (int e = 0; e < 2000; e++) {
                  rows[e / 50][e % 50] = random.nextGaussian() + (e < 1000 && e % 50 < 10 ? 4 : 0);
                }
                var clustering = io.tvs.core.SparseClustering.builder().backend("nd4j").build();
                var result = clustering.fit(io.tvs.api.Dataset.of(rows));
                System.out.println("right: " + (result.partition().members(0)[19] == 19 && result.partition().size(0) == 20));
              }
            }
            """);
    String classes = folder.resolve("classes").toString();
    assertEquals(
        0,
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(
                System.out,
                System.err,
                "-p",
                path(modules),
                "-d",
                classes,
                descriptor.toString(),
                program.toString()));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-p",
                path(modules) + File.pathSeparator + classes,
                "-cp",
                path(others),
                "--add-modules",
                roots,
                "-m",
                "example/example.Main")
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  /** Returns the folder that holds every version of a jar. */
  private static Path artifact(Path jar) {
    return jar.toAbsolutePath().normalize().getParent().getParent();
  }

  private static String path(List<Path> jars) {
    return jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  @Test
  void theManualsCommandWorks() throws Exception {
    Matcher roots =
        Pattern.compile("--add-modules (ALL-\\S+)")
            .matcher(Files.readString(Path.of("../docs/library.md")));
    assertTrue(roots.find());
    String output = run(roots.group(1));
    assertTrue(output.contains("right: true"), output);
  }

  @Test
  void withoutItTheErrorNamesTheClassAndTheFlag() throws Exception {
    String output = run("ALL-DEFAULT");
    assertTrue(
        output.contains("cannot find the class") && output.contains("ALL-MODULE-PATH"), output);
  }
}
