package io.tvs.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TemplatesTest {
  @Test
  void aValueIsEscaped() {
    assertEquals(
        "<span class='key'><i style='background:&#39;'></i>&#60;b&#62;&#38;&#34; {{x}}</span>",
        Templates.fill("key", new Key("'", "<b>&\"\n{{x}}")));
  }

  @Test
  void noTemplateTurnsEscapingOffOrHasAScript() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/io/tvs/report"))) {
      for (Path file : files.toList()) {
        assertEquals(
            List.of(),
            Pattern.compile("\\{\\{[{&]|<script")
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group())
                .toList(),
            file.toString());
      }
    }
  }
}
