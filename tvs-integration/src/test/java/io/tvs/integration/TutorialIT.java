package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Follows "A reward test, step by step" in docs/library.md, from an empty folder. */
class TutorialIT {
  /** A block of Java follows the name of its file. */
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:`(src/\\S+)`:\n\n)?```(?:sh|java)\n(.*?)```");

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theStepsEndInAComparison(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/library.md"));
    int start = page.indexOf("### A reward test, step by step");
    // The build has installed tvs in a repository of its own, and has packed the command.
    StringBuilder script =
        new StringBuilder(
            """
            set -e
            TVS='%s'
            cd '%s'
            tar -xzf "$TVS"/tvs-dist/target/tvs-*.tar.gz
            PATH="$(echo "$PWD"/tvs-*/bin):$PATH"
            mvn() { "$MAVEN" -B -o -Daether.enhancedLocalRepository.trackingFilename=none -Dmaven.repo.local="$TVS/tvs-integration/target/repository" "$@"; }
            MAVEN='%s/bin/mvn'
            """
                .formatted(Path.of("..").toRealPath(), folder, System.getProperty("maven.home")));
    BLOCK
        .matcher(page.substring(start, page.indexOf("\n### ", start)))
        .results()
        .forEach(
            block ->
                script.append(
                    block.group(1) == null
                        ? block.group(2)
                        : "cat > " + block.group(1) + " <<'END'\n" + block.group(2) + "END\n"));
    Cli result = Cli.process(List.of("bash", "-c", script.toString()));
    assertEquals(0, result.exit(), result.out() + result.err());
    assertTrue(
        Files.exists(
            folder.resolve("median/target/surefire-reports/example.MedianContractTest.txt")));
    Path differences = folder.resolve("median/comparison/differences.csv");
    assertEquals(List.of("usual", "median"), Cli.column(differences, 0));
    assertEquals(List.of("0", "0"), Cli.column(differences, 6));
  }
}
