package io.tvs.io.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HtmlTest {
  @Test
  void noTwoClustersShareAColour() {
    assertEquals(200, IntStream.range(0, 200).mapToObj(Html::colour).distinct().count());
  }

  @Test
  void aLongNameKeepsItsEnd() {
    assertEquals("stream\u2026=None", Html.shortened("streaming_television=None", 12));
  }

  @Test
  void aNumberHasTheDigitsThatTellItFromAnother() {
    assertEquals(
        List.of("94.4", "2019"), List.of(Html.beside(94.37, 65), Html.beside(2019.37, 2017.1)));
    assertEquals("2016.5", Html.beside(2016.5, 2016.5));
  }
}
