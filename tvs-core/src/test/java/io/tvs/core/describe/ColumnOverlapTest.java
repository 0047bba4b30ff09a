package io.tvs.core.describe;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ColumnOverlapTest {
  private static final double[] VALUES = {2, 0, 3, 0, 1};
  private static final int[] LABELS = {0, 0, 1, 2, 2};
  private static final double[] WEIGHTS = {1, 1, 6, 2, 2};

  @Test
  void theAreaCountsWeightedPairsAndHalfOfEachTie() {
    // Of 2 × 10 pairs, the 2 beats four, and the 0 ties with two.
    assertEquals(5 / 20.0, ColumnOverlap.of(VALUES, LABELS, WEIGHTS, 3).auc()[0], 1e-12);
    // Of 4 × 8, the 1 beats two, and the 0 ties with two.
    assertEquals(3 / 32.0, ColumnOverlap.of(VALUES, LABELS, WEIGHTS, 3).auc()[2], 1e-12);
  }

  @Test
  void theShareAboveZeroIsWeighted() {
    ColumnOverlap overlap = ColumnOverlap.of(VALUES, LABELS, WEIGHTS, 3);
    assertEquals(0.5, overlap.inside()[0], 1e-12);
    assertEquals(0.8, overlap.outside()[0], 1e-12);
  }
}
