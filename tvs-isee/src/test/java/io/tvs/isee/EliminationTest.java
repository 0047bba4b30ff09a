package io.tvs.isee;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class EliminationTest {
  // x₀ and x₁ have the correlation 1/2, x₂ repeats x₀, and y = x₀/2 + x₁/10 +
  // noise of variance 0.69.
  private static final double[][] GRAM = {
    {1, 0.5, 1, 0.55}, {0.5, 1, 0.5, 0.35}, {1, 0.5, 1, 0.55}, {0.55, 0.35, 0.55, 1}
  };

  @Test
  void aSlopeGoesOnlyIfItExplainsLessThanTheShare() {
    // Without x₁ the residual variance rises by 0.01 · 3/4, which is 1.09% of it.
    assertArrayEquals(
        new double[] {0.5, 0.1},
        Elimination.fit(GRAM, 3, new int[] {0, 1, 2}, 0.0108).values(),
        1e-12);
    Slopes pruned = Elimination.fit(GRAM, 3, new int[] {0, 1, 2}, 0.0109);
    assertArrayEquals(new int[] {0}, pruned.features());
    assertArrayEquals(new double[] {0.55}, pruned.values(), 1e-12);
  }
}
