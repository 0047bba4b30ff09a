package io.tvs.core.assess;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DepthGapsTest {
  private static final double[] RATES =
      IntStream.range(0, 500).mapToDouble(j -> Math.exp(j * 37 % 500 / 100.0 - 3)).toArray();

  private static double[] means(IntToDoubleFunction factor) {
    return IntStream.range(0, RATES.length)
        .mapToDouble(j -> Math.log1p(RATES[j] * factor.applyAsDouble(j)))
        .toArray();
  }

  @Test
  void depthIsATrendInTheMeansAndMarkersAreNot() {
    assertTrue(DepthGaps.differInDepth(means(j -> 1), means(j -> 2), 0));
    assertFalse(DepthGaps.differInDepth(means(j -> 1), means(j -> j < 60 ? 8 : 1.3), 0));
    assertFalse(DepthGaps.differInDepth(means(j -> 1), means(j -> 2), 100));
  }
}
