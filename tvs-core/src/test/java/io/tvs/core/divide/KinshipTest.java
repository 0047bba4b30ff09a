package io.tvs.core.divide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Partition;
import io.tvs.core.Fixtures;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class KinshipTest {
  private static Partition families(int each, double... places) {
    int[] sizes = new int[places.length];
    Arrays.fill(sizes, each);
    return Partition.of(Kinship.families(Fixtures.column(places), sizes));
  }

  @Test
  void partsWithinHalfOfTheGroupsScaleAreKin() {
    assertEquals(Fixtures.blocks(2, 2), families(500, 0, 49, 149, 150));
    assertEquals(Fixtures.blocks(1, 1, 2), families(500, 0, 51, 151, 152));
  }

  @Test
  void oneFarPartDoesNotSetTheScale() {
    assertEquals(Fixtures.blocks(1, 1, 1, 1), families(500, 0, 10, 20, 1000));
  }

  @Test
  void aSmallFamilyIsPartedAtOnce() {
    assertEquals(Fixtures.blocks(2, 2), families(100, 0, 1, 100, 101));
    assertEquals(Fixtures.blocks(1, 1, 1, 1), families(99, 0, 1, 100, 101));
  }
}
