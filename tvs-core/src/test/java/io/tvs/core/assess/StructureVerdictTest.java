package io.tvs.core.assess;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.rows.CellView;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureVerdictTest {
  private static Clustering fit(int n, int p, CellView.Cell cell) {
    return Fixtures.builder().build().fit(Dataset.of(Fixtures.table(n, p, cell)));
  }

  private static double confidence(Clustering result) {
    return Arrays.stream(result.confidence()).average().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"0, false", "4, true"})
  void ratingsOfOneTraitAreOnePopulationUnlessTheTraitHasTwoModes(double shift, boolean found) {
    Matrix trait = Fixtures.cloud(400, 1, 5);
    Clustering result =
        fit(
            400,
            16,
            (i, j, z) ->
                Math.max(
                    1,
                    Math.min(
                        5,
                        Math.rint(3 + 0.5 * (trait.get(i, 0) + shift * (i % 2 - 0.5)) + 0.7 * z))));
    assertTrue(result.structure().dependent());
    assertEquals(found, result.structure().found());
    assertEquals(found, confidence(result) > 0.8);
  }

  @Test
  void aGapInOneFeatureIsFound() {
    assertTrue(fit(200, 20, (i, j, z) -> z + (j == 0 ? 10 * (i % 2) : 0)).distinct());
  }

  @Test
  void inNoiseTheFitAndItsModelAreNoSurerThanChance() {
    Clustering result = fit(100, 300, (i, j, z) -> z);
    assertEquals(0.5, confidence(result), 0.06);
    assertEquals(
        0.5,
        Arrays.stream(result.model().predict(Dataset.of(Fixtures.cloud(100, 300, 9))).confidence())
            .average()
            .orElseThrow(),
        0.06);
  }

  @Test
  void equalValuesShareTheMeanOfTheirQuantiles() {
    assertArrayEquals(
        new double[] {-1, 3, -1},
        NormalScores.tied(new double[] {5, 8, 5}, new double[] {3, 0, -2}));
  }
}
