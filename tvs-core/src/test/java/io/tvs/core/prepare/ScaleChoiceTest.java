package io.tvs.core.prepare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleChoiceTest {
  /** Every column is ±1, but for some that are ±spread. */
  @ParameterizedTest
  @CsvSource({
    "49, 1, 3.9, NONE",
    "49, 1, 4.1, STANDARDIZE",
    "50, 1, 9.9, NONE",
    "50, 1, 10.1, STANDARDIZE",
    "50, 25, 9.9, NONE",
    "50, 25, 10.1, STANDARDIZE"
  })
  void spreadsThatDifferWidelyAreInOtherUnits(
      int features, int wider, double spread, Preprocessing expected) {
    Matrix data = Matrix.zeros(2, features);
    Arrays.setAll(
        data.values(), e -> (e < features ? 1 : -1) * (e % features < wider ? spread : 1));
    assertEquals(
        expected,
        ScaleChoice.choose(data, data.moments(Workers.serial()), Workers.serial()).kind());
  }
}
