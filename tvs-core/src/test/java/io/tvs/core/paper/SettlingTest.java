package io.tvs.core.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.tvs.numerics.support.linear.Vectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettlingTest {
  @ParameterizedTest
  @CsvSource({"0.019, 1, true", "0.021, 0, false", "0, 2, false"})
  void aSolveIsSparedOnlyIfBothLabelsAndFeaturesHaveNearlyHeld(
      double moved, int replaced, boolean spared) {
    int[] now = IntStream.range(replaced, 10 + replaced).toArray();
    assertEquals(spared, Settling.USUAL.holds(moved, Vectors.range(10), now));
    assertFalse(Settling.NEVER.holds(0, now, now));
  }
}
