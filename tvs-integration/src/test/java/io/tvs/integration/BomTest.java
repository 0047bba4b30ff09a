package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class BomTest {
  private static Set<String> matches(String file, String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(Path.of(file)))
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  void listsEveryPublishedModule() throws IOException {
    Set<String> modules = matches("../pom.xml", "<module>(tvs-.+)</module>");
    modules.removeAll(Set.of("tvs-bench", "tvs-dist", "tvs-integration"));
    modules.add("tvs-bom");
    assertEquals(modules, matches("../bom/pom.xml", "<artifactId>(tvs-.+)</artifactId>"));
  }
}
