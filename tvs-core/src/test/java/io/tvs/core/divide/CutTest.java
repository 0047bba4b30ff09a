package io.tvs.core.divide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutTest {
  /** A large cloud at 0 in two halves, and types of 20 at 9 and at 40. */
  private static Cut cut() {
    double[] cloud = Fixtures.cloud(4000, 1, 1).values();
    Arrays.sort(cloud);
    double[] noise = Fixtures.cloud(40, 1, 2).values();
    Matrix line =
        Fixtures.column(
            DoubleStream.concat(
                    Arrays.stream(cloud),
                    IntStream.range(0, 40).mapToDouble(i -> noise[i] + (i < 20 ? 9 : 40)))
                .toArray());
    return new Cut(line, Fixtures.blocks(2000, 2000, 20, 20));
  }

  @Test
  void halvesOfALargeTypeAreJoinedBeforeASmallTypeIsLost() {
    Cut cut = cut();
    // Each half has its mean at √(2/π), and a variance of 1 − 2/π.
    assertEquals(2 * Math.sqrt(2 / (Math.PI - 2)), cut.separation(), 0.2);
    cut.joinDownTo(3);
    assertEquals(Fixtures.blocks(4000, 20, 20), cut.partition());
    cut.joinDownTo(2);
    assertEquals(Fixtures.blocks(4020, 20), cut.partition());
  }

  @Test
  void onlyFragmentsWithNoGapAreJoinedWhenKIsFree() {
    Cut cut = cut();
    cut.joinFragments(2);
    assertEquals(Fixtures.blocks(4000, 20, 20), cut.partition());
  }

  @ParameterizedTest
  @CsvSource({
    "8,6,true,true",
    "8,5,true,false",
    "3,40,true,true",
    "40,12,true,true",
    "40,11,true,false",
    "5,5,false,true",
    "5,6,false,false",
    "12,9,false,true",
    "12,8,false,false",
    "12,16,false,true",
    "12,17,false,false",
    "11,10,false,false"
  })
  void gapsAreTrustedWhereKBearsThemOut(int k, int leaves, boolean clouds, boolean suits) {
    assertEquals(suits, Tree.suits(k, leaves, clouds));
  }

  @Test
  void partitionsNestIfEveryCoarseClusterIsMadeUpWhole() {
    assertTrue(Nesting.holds(Fixtures.blocks(50, 40, 10), Fixtures.blocks(90, 10)));
    assertTrue(Nesting.holds(Fixtures.blocks(92, 8), Fixtures.blocks(90, 10)));
    assertFalse(Nesting.holds(Fixtures.blocks(93, 7), Fixtures.blocks(90, 10)));
    assertFalse(Nesting.holds(Fixtures.blocks(45, 55), Fixtures.blocks(97, 3)));
  }

  @Test
  void aLeafOfStraysIsDroppedUnlessKNeedsIt() {
    JointSpace space = new JointSpace(null, Fixtures.column(0, 1, 0, 1, 20, 21, 20, 21, 0.5, 20.5));
    Partition leaves = Fixtures.blocks(4, 4, 2);
    assertEquals(
        Partition.of(new int[] {0, 0, 0, 0, 1, 1, 1, 1, 0, 1}),
        space.settle(leaves, 2, Workers.serial()));
    assertEquals(leaves, space.settle(leaves, 3, Workers.serial()));
  }
}
