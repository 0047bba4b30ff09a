package io.tvs.model.prepare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RowScaleTest {
  private static final Workers SERIAL = Workers.serial();

  @Test
  void countsAreScaledToTheMedianTotal() {
    Matrix counts = Matrix.of(new double[][] {{1, 1}, {4, 0}, {2, 6}, {0, 0}});
    Preprocessor fitted =
        Preprocessor.fit(Preprocessing.COUNTS, counts, counts.moments(SERIAL), SERIAL);
    assertArrayEquals(
        DoubleStream.of(2, 2, 4, 0, 1, 3, 0, 0).map(Math::log1p).toArray(),
        fitted.apply(counts, SERIAL).gatherRows(new int[] {0, 1, 2, 3}, SERIAL).values(),
        1e-12);
  }

  @Test
  void negativeCountsAndIgnoredFeaturesAddNothingToASamplesTotal() {
    Preprocessor counts = new Preprocessor(Preprocessing.COUNTS, new double[4], new double[4], 8);
    RowScale scale = new RowScale(true, new int[] {3}, counts, Optional.empty());
    assertArrayEquals(
        DoubleStream.of(2, 6, 0, 0).map(Math::log1p).toArray(),
        scale
            .apply(Matrix.of(new double[] {1, 3, -9999, 50}), SERIAL)
            .gatherRows(new int[1], SERIAL)
            .values(),
        1e-12);
  }

  @Test
  void aCovariateBringsARisingFeatureToItsLowValueAndAFallingOneToItsHigh() {
    Effects.Covariate age = new Effects.Covariate("age", 30, 60, new double[] {0.1, -0.05});
    Effects.Grouping site =
        new Effects.Grouping("site", List.of("a"), Matrix.of(new double[] {2, 3}));
    Matrix values = Matrix.of(new double[][] {{1, 1}, {1, 1}});
    List<List<String>> sites = List.of(List.of("a", "unknown"));
    List<double[]> ages = List.of(new double[] {40, 40});
    assertArrayEquals(
        new double[] {2, 3, 0, 0},
        new Effects(Correction.SHIFT, List.of(site), List.of(age))
            .discount(values, sites, ages)
            .gatherRows(new int[] {0, 1}, SERIAL)
            .values(),
        1e-12);
    assertArrayEquals(
        DoubleStream.of(2, 3, 1, 1).map(x -> x / Math.E).toArray(),
        new Effects(Correction.SCALE, List.of(site), List.of(age))
            .discount(values, sites, ages)
            .gatherRows(new int[] {0, 1}, SERIAL)
            .values(),
        1e-12);
  }
}
