package io.tvs.core.describe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Gap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArtefactsTest {
  private static final double[] RATES =
      IntStream.range(0, 500).mapToDouble(j -> Math.exp(j * 37 % 500 / 100.0 - 3)).toArray();

  private static double[] means(IntToDoubleFunction factor) {
    return IntStream.range(0, RATES.length)
        .mapToDouble(j -> Math.log1p(RATES[j] * factor.applyAsDouble(j)))
        .toArray();
  }

  @Test
  void depthIsATrendInTheMeansAndMarkersAreNot() {
    assertTrue(Artefacts.differInDepth(means(j -> 1), means(j -> 2), 0));
    assertFalse(Artefacts.differInDepth(means(j -> 1), means(j -> j < 60 ? 8 : 1.3), 0));
    assertFalse(Artefacts.differInDepth(means(j -> 1), means(j -> 2), 100));
  }

  @Test
  void aPathIsGivenFromOneEndAndABranchOnItsOwn() {
    assertTrue(
        Artefacts.continuum(
                List.of(new Gap(1, 3, 0), new Gap(1, 4, 0), new Gap(2, 3, 0), new Gap(3, 5, 0)), 0)
            .orElseThrow()
            .toString()
            .contains("order 2-3-1-4 and 3-5."));
    assertEquals(Optional.empty(), Artefacts.continuum(List.of(), 0));
  }
}
