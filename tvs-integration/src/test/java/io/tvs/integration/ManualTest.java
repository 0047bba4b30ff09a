package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the manual against the product. */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<String> found(String pattern, Path page) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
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
  void everyCommandPrintsWhatThePageShows(Path page) throws IOException {
    String printed = "";
    for (String line : String.join("", found("(?s)```console\n(.*?)```", page)).lines().toList()) {
      if (line.startsWith("$ tvs ")) {
        printed = run(line.substring("$ tvs ".length()));
      } else {
        assertTrue(printed.lines().anyMatch(line::equals), line + "\nis not in\n" + printed);
      }
    }
  }

  private String run(String command) {
    List<String> words =
        List.of(
            (command.contains("--out") ? command : command + " --out result")
                .replace("'", "")
                .split(" ", -1));
    Cli done =
        Cli.run(
            IntStream.range(0, words.size())
                .mapToObj(
                    w ->
                        words.get(w).startsWith("examples/")
                            ? ROOT.resolve(words.get(w))
                            : w > 0 && List.of("--out", "predict").contains(words.get(w - 1))
                                ? folder.resolve(words.get(w))
                                : words.get(w))
                .toArray());
    return (done.out() + done.err()).replace(ROOT + "/", "");
  }
}
