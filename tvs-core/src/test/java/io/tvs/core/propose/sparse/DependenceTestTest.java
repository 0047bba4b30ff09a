package io.tvs.core.propose.sparse;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DependenceTestTest {
  private static boolean found(Matrix data, int... groups) {
    return DependenceTest.run(
            new MethodRequest(
                data,
                data.moments(Workers.serial()),
                Preprocessing.NONE,
                2,
                1,
                Optional.empty(),
                new Seed(1),
                Fixtures.context(Map.of()),
                groups.length == 0 ? Vectors.range(data.columns()) : groups,
                new int[0]))
        .isPresent();
  }

  @Test
  void twoColumnsThatAgreeAreFoundUnlessTheyAreOneCategory() {
    Matrix data = Fixtures.table(600, 4, (i, j, x) -> j < 2 ? (i + j) % 2 : x);
    assertTrue(found(data));
    assertFalse(found(data, 0, 0, 2, 3));
  }

  @Test
  void rareFeaturesThatComeTogetherAreFound() {
    assertTrue(
        found(Fixtures.table(600, 80, (i, j, x) -> x > (j % 4 == i % 4 ? 1.1 : 2.6) ? 1 : 0)));
  }

  @Test
  void noiseIsNotEvenIfItIsRareOrOfUnequalSizeOrHasAFixedTotal() {
    assertFalse(found(Fixtures.table(600, 80, (i, j, x) -> x > 2.3 ? 1 : 0)));
    assertFalse(found(Fixtures.table(600, 200, (i, j, x) -> x * (1 + i % 9))));
    Matrix noise = Fixtures.cloud(900, 12, 1);
    assertFalse(
        found(
            Fixtures.table(
                900, 12, (i, j, x) -> noise.get(i, j) - Vectors.sum(noise.row(i)) / 12)));
  }
}
