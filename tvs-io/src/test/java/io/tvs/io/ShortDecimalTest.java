package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.io.source.ShortDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ShortDecimalTest {
  @Test
  void agreesWithTheJdkWheneverItAnswers() {
    SplittableRandom random = new SplittableRandom(1);
    int answered = 0;
    for (int trial = 0; trial < 50_000; trial++) {
      char[] text = new char[random.nextInt(18)];
      for (int i = 0; i < text.length; i++) {
        text[i] = "00123456789012345678999..-e".charAt(random.nextInt(27));
      }
      double value = ShortDecimal.parse(text, 0, text.length, '.');
      if (!Double.isNaN(value)) {
        answered++;
        assertEquals(Double.parseDouble(new String(text)), value, new String(text));
      }
    }
    assertTrue(answered > 10_000);
  }
}
