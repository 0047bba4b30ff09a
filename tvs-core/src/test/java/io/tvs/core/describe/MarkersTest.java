package io.tvs.core.describe;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MarkersTest {
  private static final double[] VALUES = {2, 0, 3, 0, 1};
  private static final int[] LABELS = {0, 0, 1, 2, 2};
  private static final double[] WEIGHTS = {1, 1, 6, 2, 2};

  @Test
  void theAreaCountsWeightedPairsAndHalfOfEachTie() {
    // Of 2 × 10 pairs, the 2 beats four, and the 0 ties with two.
    assertEquals(5 / 20.0, Markers.auc(VALUES, LABELS, WEIGHTS, 0), 1e-12);
    // Of 4 × 8, the 1 beats two, and the 0 ties with two.
    assertEquals(3 / 32.0, Markers.auc(VALUES, LABELS, WEIGHTS, 2), 1e-12);
  }

  @Test
  void theShareAboveZeroIsWeighted() {
    assertEquals(0.8, Markers.aboveZero(VALUES, WEIGHTS, s -> LABELS[s] != 0), 1e-12);
  }
}
