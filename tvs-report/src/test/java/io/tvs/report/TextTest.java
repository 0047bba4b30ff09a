package io.tvs.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.report.text.Text;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void noTwoClustersShareAColour() {
    assertEquals(200, IntStream.range(0, 200).mapToObj(Key::colourOf).distinct().count());
  }

  @Test
  void aLongNameKeepsItsEnd() {
    assertEquals(
        "a".repeat(30) + "\u2026" + "a".repeat(24) + "=None",
        Text.shortened("a".repeat(100) + "=None"));
  }

  @Test
  void aNumberHasTheDigitsThatTellItFromAnother() {
    assertEquals(
        List.of("94.4", "2019"), List.of(Text.beside(94.37, 65), Text.beside(2019.37, 2017.1)));
    assertEquals("2016.5", Text.beside(2016.5, 2016.5));
  }
}
