package io.tvs.model.parts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.model.prepare.Preprocessor;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FamiliarityTest {
  /**
   * The last two of three features are watched, and a mean squared score from 0.25 to 4 is
   * familiar.
   */
  private static final Familiarity KNOWN =
      new Familiarity(
          List.of("a", "b", "c"),
          new Preprocessor(Preprocessing.NONE, new double[3], new double[3], 0),
          new int[] {1, 2},
          Matrix.of(new double[][] {{10, 20}}),
          new double[] {2, 4},
          new double[] {0.25},
          new double[] {4},
          new double[] {9});

  @ParameterizedTest
  @CsvSource({
    "2, 1, false",
    "2.1, 1, true",
    "0.5, 1, false",
    "0.4, 1, true",
    "3.9, 4, false",
    "0.3, 4, false",
    "0.2, 4, true"
  })
  void aSampleIsOddTooFarFromTheMeansOrTooNear(double score, double slack, boolean odd) {
    double[] values = {10 + 2 * score, 20 - 4 * score};
    assertEquals(odd, KNOWN.isOdd(values, 0, feature -> false, slack));
    assertEquals(odd, KNOWN.widened(slack, 1).isOdd(values, 0, feature -> false, 1));
  }

  @Test
  void anAbsentFeatureDoesNotCount() {
    assertFalse(KNOWN.isOdd(new double[] {12, 999}, 0, feature -> feature == 2, 1));
  }

  @Test
  void theReachIsALimitOnTheSquaredDistance() {
    assertFalse(KNOWN.isFar(9, 0));
    assertTrue(KNOWN.isFar(9.1, 0));
    assertFalse(KNOWN.widened(1, 2).isFar(18, 0));
  }

  @Test
  void onlyTheWatchedFeaturesNeedBeRead() {
    assertEquals(List.of("b", "c"), KNOWN.trimmed().features());
  }
}
