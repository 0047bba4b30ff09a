package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the manual against the product, as both come in the archive. */
@DisabledOnOs(OS.WINDOWS)
class ManualIT {
  private static Path home;

  @BeforeAll
  static void unpack(@TempDir Path folder) throws Exception {
    home = Distribution.unpack(folder);
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files.filter(page -> page.toString().endsWith(".md")).sorted().toList();
    }
  }

  private static List<String> found(String pattern, Path page) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<String> lines(String language, Path page) throws IOException {
    return String.join("", found("(?s)```" + language + "\n(.*?)```", page)).lines().toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    for (String link : found("]\\((?!http)([^)]+)\\)", page)) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertTrue(Files.exists(target), link);
      assertTrue(
          parts.length == 1
              || found("(?m)^#+ (.*)", target).stream()
                  .anyMatch(
                      heading ->
                          heading
                              .toLowerCase(Locale.ROOT)
                              .replaceAll("[^\\p{L}\\d -]", "")
                              .replace(' ', '-')
                              .equals(parts[1])),
          link);
    }
  }

  /** A console block shows some of the lines that each of its commands prints. */
  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandPrintsWhatThePageShows(Path page) throws Exception {
    String printed = "";
    for (String line : lines("console", page)) {
      if (line.startsWith("$ tvs ")) {
        Cli done = run(line.substring("$ ".length()));
        printed = done.out() + done.err();
      } else {
        assertTrue(printed.lines().anyMatch(line::equals), line + "\nis not in\n" + printed);
      }
    }
  }

  /** Other tests run the commands that need a plug-in to be built, and those of the recipes. */
  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandOnTheExampleDataSucceeds(Path page) throws Exception {
    for (String line : lines("sh", page)) {
      if (line.matches("(\\./)?tvs .*examples/\\w+\\.csv.*") && !line.contains("--plugins")) {
        Cli done = run(line.replaceFirst("^\\./", ""));
        assertEquals(0, done.exit(), line + "\n" + done.err());
      }
    }
  }

  private static Cli run(String command) throws Exception {
    return Cli.process(
        List.of("bash", "-c", "cd \"$0\" && PATH=$PWD/bin:$PATH && " + command, home.toString()));
  }
}
