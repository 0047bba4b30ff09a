package io.tvs.core.paper.select;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.SelectorRound;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExplorerTest {
  /** Tests that give each feature a fixed p-value, and note which features were asked about. */
  private record Fixed(IntToDoubleFunction pValue, Set<Integer> asked) implements SelectorRound {
    Fixed(IntToDoubleFunction pValue) {
      this(pValue, new HashSet<>());
    }

    @Override
    public double[] pValues(int[] features, double level) {
      Arrays.stream(features).forEach(asked::add);
      return Arrays.stream(features).mapToDouble(pValue).toArray();
    }

    @Override
    public Representation data() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Partition partition() {
      throw new UnsupportedOperationException();
    }
  }

  private static int[] admitted(double... pValues) {
    return new Explorer(new int[] {2, 3}, 0.3, new Seed(1))
        .admit(new Fixed(j -> pValues[j]), new int[] {0, 1});
  }

  @Test
  void aNewcomerMustDoAsWellAsTheBestInPlay() {
    assertArrayEquals(new int[] {2}, admitted(0.01, 0.1, 0.01, 0.011));
  }

  @Test
  void andMustPassWhenAllInPlayFail() {
    assertArrayEquals(new int[] {3}, admitted(0.9, 0.8, 0.31, 0.3));
  }

  @Test
  void everyFeatureIsTriedBeforeAnyIsTriedAgain() {
    Explorer explorer =
        new Explorer(IntStream.range(0, 3 * Explorer.PER_ROUND).toArray(), 0.3, new Seed(1));
    Fixed tests = new Fixed(j -> 1);
    for (int round = 1; round <= 3; round++) {
      explorer.admit(tests, new int[0]);
      assertEquals(round * Explorer.PER_ROUND, tests.asked().size());
    }
  }
}
