package io.tvs.core.prepare;

import static io.tvs.core.Fixtures.cells;
import static io.tvs.core.Fixtures.scaled;
import static io.tvs.core.Fixtures.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import io.tvs.model.prepare.Imputation;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.numerics.support.partition.Labels;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissingValuesTest {
  private static final double GAP = Double.NaN;

  private static MissingPattern pattern(Matrix data) {
    return MissingPattern.of(Dataset.of(data).withMissing(Missing.AUTO)).orElseThrow();
  }

  private static boolean foundLow(Matrix data) {
    return !scaled(Dataset.of(data).withMissing(Missing.AUTO), 2)
        .imputed()
        .orElseThrow()
        .areRandom();
  }

  @Test
  void aGapTakesItsConditionalMean() {
    // The covariance is WᵀW + I, with the rows (2, 1, 0), (1, 3, 1) and (0, 1, 2).
    Imputation factors =
        new Imputation.Factors(
            new int[] {0, 1, 2},
            new double[] {10, 20, 30},
            new double[] {1, 1, 1},
            Matrix.of(new double[] {1, 1, 0}, new double[] {0, 1, 1}));
    Matrix data = Matrix.of(new double[] {GAP, 23, 31, GAP}, new double[] {12, GAP, GAP, 4});
    Preprocessor none =
        new Preprocessor(Preprocessing.NONE, new double[] {0, 0, 0, 7}, new double[4], 0);
    assertArrayEquals(
        new double[] {10 + (2 * 3 - 1) / 5.0, 23, 31, 7, 12, 21, 30, 4},
        cells(factors.apply(data, none, Workers.serial())),
        1e-12);
  }

  @Test
  void gapsAmongCountsDoNotChangeASamplesDepth() {
    Preprocessor counts =
        new Preprocessor(Preprocessing.COUNTS, new double[] {1, 3, 6}, new double[3], 10);
    assertArrayEquals(
        new double[] {Math.log(2), Math.log(4), Math.log(7)},
        cells(
            Imputation.means()
                .apply(Matrix.of(new double[] {50, 150, GAP}), counts, Workers.serial())),
        1e-12);
  }

  @Test
  void theLogOddsShrinkWithTheShareMissing() {
    assertEquals(0.75, Imputation.confidence(0.9, 0.5, 0.5), 1e-12);
    assertEquals(0.2, Imputation.confidence(1, 0.2, 0), 1e-12);
    assertEquals(1, Imputation.confidence(1, 0.2, 1));
    assertEquals(0.1, Imputation.confidence(0.1, 0.2, 0.5));
  }

  @Test
  void aPoorlyObservedSampleIsFilledWithItsOwnClustersValues() {
    ScaledData scaled =
        scaled(
            Dataset.of(
                    table(
                        200,
                        40,
                        (i, j, z) ->
                            i < 40 && new Seed(i).uniform(j) < 0.8
                                ? GAP
                                : z + (i % 2 == 0 ? 2 : -2)))
                .withMissing(Missing.MEAN),
            2);
    double[] values = cells(scaled.values());
    assertEquals(
        2,
        IntStream.range(0, 1600)
            .mapToDouble(e -> values[e] * (e / 40 % 2 == 0 ? 1 : -1))
            .average()
            .orElseThrow(),
        0.15);
    assertFalse(scaled.imputed().orElseThrow().tookMeans());
    assertEquals(
        2,
        RetainedSamples.all(scaled)
            .rawMeans(
                new Labels(IntStream.range(0, 200).map(i -> i % 2).toArray(), 2), Workers.serial())
            .get(0, 0),
        0.3);
  }

  @Test
  void noiseGetsNoFactors() {
    assertTrue(
        scaled(
                Dataset.of(
                        table(
                            100,
                            200,
                            (i, j, z) -> i < 30 && new Seed(i).uniform(j) < 0.7 ? GAP : z))
                    .withMissing(Missing.MEAN),
                2)
            .imputed()
            .orElseThrow()
            .tookMeans());
  }

  @Test
  void gapsInTheLowColumnsAreBelowDetection() {
    assertTrue(foundLow(table(30, 60, (i, j, z) -> j / 10.0 + z < 1 ? GAP : j / 10.0 + z)));
    assertFalse(foundLow(table(30, 60, (i, j, z) -> j / 10.0 + z > 5 ? GAP : j / 10.0 + z)));
    assertFalse(
        foundLow(table(30, 60, (i, j, z) -> new Seed(i).uniform(j) < 0.2 ? GAP : j / 10.0 + z)));
  }

  @Test
  void inAFewColumnsSoAreGapsWhereTheRestOfTheSampleIsLow() {
    assertTrue(
        foundLow(table(200, 6, (i, j, z) -> j < 2 && i / 50.0 + z < 0.5 ? GAP : i / 50.0 + z)));
    assertFalse(foundLow(table(200, 6, (i, j, z) -> j < 2 && i % 5 == j ? GAP : i / 50.0 + z)));
  }

  @Test
  void aFloorIsTheTablesLimitButWithinThreeDeviationsOfItsColumn() {
    assertArrayEquals(
        new double[] {4, 4, 97},
        pattern(
                Matrix.of(
                    new double[] {4, 6, 100},
                    new double[] {5, 10, 102},
                    new double[] {GAP, GAP, GAP}))
            .floors(),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({"3, true", "4, false"})
  void aFeatureOrASampleWithUnderATenthOfItsValuesHasAlmostNothing(int seen, boolean nothing) {
    ScaledData feature =
        scaled(
            Dataset.of(table(40, 5, (i, j, z) -> j == 0 && i >= seen ? GAP : z))
                .withMissing(Missing.MEAN),
            2);
    assertEquals(nothing, !feature.moments().varies(0));
    assertEquals(
        nothing,
        feature.raw().notes().contains("Features left out for being nearly all missing (1): f1."));
    ScaledData sample =
        scaled(
            Dataset.of(table(30, 39, (i, j, z) -> i == 0 && j >= seen ? GAP : z))
                .withMissing(Missing.MEAN),
            2);
    assertEquals(
        nothing,
        RetainedSamples.sound(sample, 2, Fixtures.context(Map.of())).flags().get(0) == Flag.EMPTY);
  }
}
