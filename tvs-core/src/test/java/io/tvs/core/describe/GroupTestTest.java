package io.tvs.core.describe;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.core.Fixtures;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The expected values are those of SciPy's kruskal, chi2_contingency and fisher_exact, and of R's
 * p.adjust.
 */
class GroupTestTest {
  private static GroupTest ofTable(int[]... counts) {
    List<int[]> cells =
        IntStream.range(0, counts.length)
            .boxed()
            .flatMap(
                r ->
                    IntStream.range(0, counts[r].length)
                        .boxed()
                        .flatMap(c -> Collections.nCopies(counts[r][c], new int[] {r, c}).stream()))
            .toList();
    return GroupTest.chiSquared(
        Partition.of(cells.stream().mapToInt(cell -> cell[0]).toArray()),
        Partition.of(cells.stream().mapToInt(cell -> cell[1]).toArray()),
        new Seed(1));
  }

  @Test
  void kruskalWallisAllowsForTies() {
    GroupTest test =
        GroupTest.kruskalWallis(
            new double[] {1, 2, 2, 4, 2, 5, 7, 7, 9, 7, 8, 12}, Fixtures.blocks(4, 5, 3));
    assertEquals(0.030503066557501627, test.pValue(), 1e-12);
    assertEquals(6.979856115107922 / 11, test.effectSize(), 1e-12);
  }

  @Test
  void chiSquaredHasCramersV() {
    GroupTest test = ofTable(new int[] {30, 10, 20}, new int[] {20, 40, 25});
    assertEquals("chi-squared", test.name());
    assertEquals(0.000231377566444592, test.pValue(), 1e-12);
    assertEquals(0.3398064295831623, test.effectSize(), 1e-12);
  }

  @Test
  void smallCountsArePermutedAndSoGiveFishersValue() {
    GroupTest test = ofTable(new int[] {4, 1}, new int[] {1, 4});
    assertEquals("chi-squared, permuted", test.name());
    assertEquals(0.2063, test.pValue(), 0.015);
  }

  @Test
  void oneGroupOrOneValueShowsNoDifference() {
    assertEquals(1, GroupTest.kruskalWallis(new double[] {1, 2, 3}, Fixtures.blocks(3)).pValue());
    assertEquals(
        1, GroupTest.kruskalWallis(new double[] {2, 2, 2}, Fixtures.blocks(1, 2)).pValue());
    assertEquals(1, ofTable(new int[] {4, 9}).pValue());
  }

  @Test
  void holmStepsDownAndNeverFalls() {
    assertArrayEquals(
        new double[] {0.09, 0.04, 0.9, 0.09},
        GroupTest.holm(new double[] {0.04, 0.01, 0.9, 0.03}),
        1e-12);
  }
}
