package io.tvs.core.prepare;

import static io.tvs.core.Fixtures.blocks;
import static io.tvs.core.Fixtures.cells;
import static io.tvs.core.Fixtures.context;
import static io.tvs.core.Fixtures.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Settings;
import io.tvs.api.SparseMatrix;
import io.tvs.api.SparseRows;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.Fixtures;
import io.tvs.model.prepare.Correction;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NuisanceTest {
  private static final Workers SERIAL = Workers.serial();

  private static List<String> names(int n, IntUnaryOperator batch) {
    return IntStream.range(0, n).mapToObj(i -> "b" + batch.applyAsInt(i)).toList();
  }

  /** Returns how far apart the first feature is in two samples, once batches are discounted. */
  private static double apart(
      Matrix data, List<String> batches, int one, int other, Context context) {
    RetainedSamples kept =
        RetainedSamples.all(
            ScaledData.of(
                Dataset.of(data).withBatches(batches),
                Optional.of(Preprocessing.NONE),
                3,
                Settings.NONE,
                context));
    double[] values =
        cells(BatchRemoval.fit(kept, 3, new Seed(1), context).takenOff(kept, SERIAL).values());
    return values[one * data.columns()] - values[other * data.columns()];
  }

  @Test
  void aSlopeIsMeasuredWithinTheClusters() {
    double[] age = {1, 2, 3, 11, 12, 13};
    Matrix data = table(6, 1, (i, j, z) -> 2 * age[i] - (i < 3 ? 0 : 50));
    Covariates column = Covariates.of(Map.of("age", age), Vectors.range(6));
    assertEquals(
        2,
        column.fit(data, blocks(3, 3), Nuisance.Doubt.BATCH, Correction.SHIFT, SERIAL).get(0, 0),
        1e-8);
  }

  @Test
  void theSlopeOfALogarithmIsFoundAndSparseValuesAreOnlyScaledDown() {
    double[] score = IntStream.range(0, 40).mapToDouble(i -> i % 20 / 10.0).toArray();
    SparseMatrix data =
        Nonzeros.whole(
            table(
                40,
                3,
                (i, j, z) ->
                    j == 2
                        ? 0
                        : (i < 20 ? 100 : 900) * Math.exp((j == 0 ? 0.7 : -1.3) * score[i])));
    Nuisances only =
        new Nuisances(List.of(Covariates.of(Map.of("score", score), Vectors.range(40))));
    List<Matrix> slopes =
        only.fit(data, blocks(20, 20), Nuisance.Doubt.BATCH, Correction.SCALE, SERIAL);
    assertArrayEquals(new double[] {0.7, -1.3, 0}, slopes.get(0).values(), 0.005);
    DataMatrix level =
        assertInstanceOf(SparseRows.class, only.discounted(data, slopes, Correction.SCALE));
    // The quartiles of the score are 0.5 and 1.4.
    assertArrayEquals(
        new double[] {100 * Math.exp(0.7 * 0.5), 100 * Math.exp(-1.3 * 1.4), 0},
        level.gatherRows(new int[] {19}, SERIAL).values(),
        0.5);
  }

  @ParameterizedTest
  @EnumSource(Correction.class)
  void correlatedCovariatesEachGetTheirOwnSlopeAndCopiesShareOne(Correction correction) {
    Matrix z = Fixtures.cloud(2, 400, 3);
    double[] age = z.row(0);
    double[] dose = z.row(1);
    Vectors.addScaled(age, 2, dose);
    Matrix data =
        table(
            400,
            1,
            (i, j, noise) -> {
              double effect = 0.5 * age[i] - 0.2 * dose[i];
              return correction == Correction.SHIFT
                  ? effect + (i < 200 ? 0 : 9)
                  : Math.exp(effect) * (i < 200 ? 500 : 900);
            });
    Map<String, double[]> columns = new TreeMap<>(Map.of("age", age, "dose", dose));
    Supplier<double[]> slopes =
        () ->
            Covariates.of(columns, Vectors.range(400))
                .fit(data, blocks(200, 200), Nuisance.Doubt.BATCH, correction, SERIAL)
                .values();
    assertArrayEquals(new double[] {0.5, -0.2}, slopes.get(), 0.01);
    columns.put("same age", age);
    double[] shared = slopes.get();
    assertEquals(0.5, shared[0] + shared[2], 0.01);
    assertArrayEquals(new double[] {0.25, -0.2, 0.25}, shared, 0.1);
  }

  @Test
  void crossedBatchesAndACovariateAreAllTakenOff() {
    double[] age = IntStream.range(0, 60).mapToDouble(i -> i % 7 + i % 3).toArray();
    Nuisances all =
        new Nuisances(
            List.of(
                BatchColumn.of("site", names(60, i -> i % 3)),
                BatchColumn.of("kit", names(60, i -> i % 4 == 0 || i % 9 == 0 ? 1 : 0)),
                Covariates.of(Map.of("age", age), Vectors.range(60))));
    Matrix data =
        table(
            60,
            1,
            (i, j, z) ->
                (i < 30 ? 0 : 10) + 3 * (i % 3) + (i % 4 == 0 || i % 9 == 0 ? 5 : 0) - age[i]);
    Matrix level = all.unshifted(data, blocks(30, 30), Nuisance.Doubt.BATCH);
    IntStream.range(0, 60)
        .forEach(i -> assertEquals(i < 30 ? 0 : 10, level.get(i, 0) - level.get(0, 0), 0.01));
  }

  @Test
  void aTypeThatOneBatchHoldsAloneIsKeptWithAWarning() {
    Context context = context(Map.of());
    Matrix data =
        table(
            200,
            6,
            (i, j, z) ->
                0.1 * z
                    + (j == (i >= 160 ? 0 : 1 + i % 2) ? 10 : 0)
                    + (j == 3 + i / 40 % 3 ? 1 : 0));
    assertEquals(10, apart(data, names(200, i -> i / 40), 199, 0, context), 0.5);
    assertTrue(
        context
            .warnings(Wording.LIBRARY)
            .get(0)
            .endsWith("were kept as types of their own (1): 'b4'."));
  }

  @Test
  void aLargeEffectOnSharedTypesIsStillTakenOff() {
    Context context = context(Map.of());
    Matrix data =
        table(
            200,
            6,
            (i, j, z) -> 0.1 * z + (j == 1 + i % 3 ? 10 : 0) + (j == 0 && i >= 160 ? 30 : 0));
    assertEquals(0, apart(data, names(200, i -> i / 40), 198, 0, context), 0.5);
    assertEquals(List.of(), context.warnings(Wording.LIBRARY));
  }

  @Test
  void loneSamplesAreCountedOnceAndAMajorityOfThemIsNoGrouping() {
    Context context = context(Map.of());
    BatchColumn.of("run", names(20, i -> Math.min(i, 10))).check(context);
    assertEquals(1, context.warnings(Wording.LIBRARY).size());
    assertTrue(context.warnings(Wording.LIBRARY).get(0).contains("(10): 'b0', "));
    assertTrue(
        assertThrows(
                InputException.class,
                () -> BatchColumn.of("run", names(20, i -> Math.min(i, 11))).check(context))
            .getMessage()
            .contains("with covariate"));
  }

  @ParameterizedTest
  @CsvSource({"10, 0", "11, 1"})
  void manySmallBatchesWithNumbersForNamesMayBeACovariate(int levels, int warnings) {
    Context context = context(Map.of());
    BatchColumn.of("age", IntStream.range(0, 66).mapToObj(i -> "" + i % levels).toList())
        .check(context);
    assertEquals(
        warnings,
        context.warnings(Wording.LIBRARY).stream()
            .filter(text -> text.contains("with covariate"))
            .count());
  }
}
