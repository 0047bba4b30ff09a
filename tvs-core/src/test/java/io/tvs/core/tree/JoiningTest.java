package io.tvs.core.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JoiningTest {
  /** A large cloud at 0 in two halves, and types of 20 at 9 and at 40. */
  private static Joining joining(int... classes) {
    double[] cloud = Fixtures.cloud(600, 1, 1).values();
    Arrays.sort(cloud);
    double[] noise = Fixtures.cloud(40, 1, 2).values();
    Matrix line =
        Fixtures.column(
            DoubleStream.concat(
                    Arrays.stream(cloud),
                    IntStream.range(0, 40).mapToDouble(i -> noise[i] + (i < 20 ? 9 : 40)))
                .toArray());
    return new Joining(
        line, Fixtures.labels(300, 300, 20, 20), new int[] {2000, 2000, 20, 20}, classes);
  }

  @Test
  void halvesOfALargeTypeAreJoinedBeforeASmallTypeIsLost() {
    Joining joining = joining(-1, -1, -1, -1);
    // Each half has its mean at √(2/π), and a variance of 1 − 2/π.
    assertEquals(2 * Math.sqrt(2 / (Math.PI - 2)), joining.separation(), 0.2);
    assertArrayEquals(new int[] {0, 0, 1, 2}, joining.downTo(3));
    assertArrayEquals(new int[] {0, 0, 0, 1}, joining.downTo(2));
  }

  @Test
  void twoKnownClassesAreNeverJoined() {
    assertArrayEquals(new int[] {0, 1, 1, 2}, joining(0, 1, -1, -1).downTo(3));
    assertArrayEquals(new int[] {0, 0, 1, 2}, joining(1, 1, -1, -1).downTo(3));
    // The first half takes on the class of the second.
    assertArrayEquals(new int[] {0, 0, 1, 1}, joining(-1, 0, 1, -1).downTo(2));
  }

  @Test
  void fragmentsAreJoinedWhereNoGapSeparatesThemUnlessBothWereMeantToBeApart() {
    Joining joining = joining(-1, -1, -1, -1);
    assertArrayEquals(new int[] {0, 0, 1, 2}, joining.fragments(2, new BitSet()));
    assertArrayEquals(
        new int[] {0, 0, 1, 2}, joining.fragments(2, BitSet.valueOf(new long[] {0b0101})));
    assertArrayEquals(
        new int[] {0, 1, 2, 3}, joining.fragments(2, BitSet.valueOf(new long[] {0b0011})));
    assertArrayEquals(new int[] {0, 1, 2, 3}, joining.fragments(4, new BitSet()));
  }

  /** Clusters of 9000 and 1000 rows, at 0 and 4, have their mean at 0.4. */
  @Test
  void aJoinedCentreIsTheMeanOfItsRows() {
    Joining.Cluster large =
        new Joining.Cluster(List.of(0), Vectors.range(300), 9000, new double[] {0}, -1);
    Joining.Cluster joined =
        large.plus(
            new Joining.Cluster(
                List.of(1), IntStream.range(300, 600).toArray(), 1000, new double[] {4}, -1));
    assertEquals(0.4, joined.centre()[0], 1e-12);
    assertEquals(10_000, joined.population());
    assertEquals(30, (double) Arrays.stream(joined.rows()).filter(row -> row >= 300).count(), 1);
  }
}
