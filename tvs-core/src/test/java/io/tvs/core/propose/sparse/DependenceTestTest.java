package io.tvs.core.propose.sparse;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.InputValues;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.TableColumns;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.linear.Vectors;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DependenceTestTest {
  private static boolean found(Matrix data) {
    return found(data, Optional.empty());
  }

  private static boolean found(Matrix data, Optional<TableColumns> table) {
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
                table,
                new int[0],
                InputValues.of(() -> data)))
        .isPresent();
  }

  @Test
  void twoColumnsThatAgreeAreFoundUnlessTheyAreOneCategory() {
    Matrix data = Fixtures.table(600, 4, (i, j, x) -> j < 2 ? (i + j) % 2 : x);
    assertTrue(found(data));
    List<TableColumns.Attribute> attributes =
        List.of(
            new TableColumns.Attribute(TableColumns.Kind.CATEGORY, new int[] {0, 1}, 0),
            new TableColumns.Attribute(TableColumns.Kind.MEASUREMENT, new int[] {2}, 2),
            new TableColumns.Attribute(TableColumns.Kind.MEASUREMENT, new int[] {3}, 3));
    assertFalse(
        found(
            data,
            Optional.of(
                new TableColumns(
                    attributes, new double[4], new double[] {1, 1, 0, 0}, Set.of(), Set.of()))));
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
