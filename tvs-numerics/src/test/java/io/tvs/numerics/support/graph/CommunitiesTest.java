package io.tvs.numerics.support.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CommunitiesTest {
  /** Six cliques of six in a ring, where one member of each looks to the next clique. */
  private static Communities ring() {
    int[] neighbours = new int[36 * 5];
    Arrays.setAll(neighbours, e -> e / 30 * 6 + (e / 5 + 1 + e % 5) % 6);
    IntStream.range(0, 6).forEach(c -> neighbours[30 * c] = (6 * c + 9) % 36);
    return Communities.of(List.of(new NeighbourGraph(5, neighbours)));
  }

  @Test
  void cliquesJoinBelowTheResolutionAtWhichTheirLinkIsExpected() {
    // Two cliques of degree 60 share one link, where 60 × 60 / 360 = 10 are expected.
    assertEquals(
        Partition.of(IntStream.range(0, 36).map(i -> i / 6).toArray()),
        ring().at(0.11, new Seed(1)));
    assertTrue(ring().at(0.09, new Seed(1)).clusters() < 6);
  }

  @Test
  void aGivenCountJoinsWholeCliquesAndNeverCutsOne() {
    Partition three = ring().exactly(3, new Seed(1)).orElseThrow();
    assertEquals(3, three.clusters());
    assertTrue(IntStream.range(0, 36).allMatch(i -> three.label(i) == three.label(i / 6 * 6)));
    assertTrue(ring().exactly(7, new Seed(1)).isEmpty());
  }
}
