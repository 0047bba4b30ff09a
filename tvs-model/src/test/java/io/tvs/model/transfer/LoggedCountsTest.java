package io.tvs.model.transfer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoggedCountsTest {
  /** Returns small counts, each row multiplied by its own factor and then changed. */
  private static Matrix scaled(DoubleUnaryOperator change) {
    double[] values = new double[6 * 12];
    Arrays.setAll(
        values, e -> change.applyAsDouble(e % 12 % 5 * (1.3 + 0.7 * Math.floor(e / 12.0))));
    return Matrix.wrap(6, 12, values);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Math.E, 2, 10})
  void theBaseIsFoundAndUndone(double base) {
    Matrix logged = scaled(x -> Math.log1p(x) / Math.log(base));
    LoggedCounts reading = LoggedCounts.recognise(LoggedCounts.fractions(logged)).orElseThrow();
    assertEquals(base, reading.base());
    assertArrayEquals(
        scaled(x -> x).values(),
        reading.undo(logged).gatherRows(Vectors.range(6), Workers.serial()).values(),
        1e-9);
    assertEquals(base == 2, reading.account().contains("log2("));
  }

  @Test
  void scaledCountsAreNoLogarithms() {
    assertFalse(LoggedCounts.explain(scaled(x -> x)));
    assertFalse(LoggedCounts.areUnexplained(LoggedCounts.fractions(scaled(x -> x))));
  }

  @Test
  void rootsAreNeither() {
    assertFalse(LoggedCounts.explain(scaled(Math::sqrt)));
    assertTrue(LoggedCounts.areUnexplained(LoggedCounts.fractions(scaled(Math::sqrt))));
  }

  @Test
  void wholeOrLargeValuesAreTakenAsTheyAre() {
    assertEquals(List.of(), LoggedCounts.fractions(scaled(Math::floor)));
    assertEquals(List.of(), LoggedCounts.fractions(scaled(x -> 3 * x)));
  }
}
