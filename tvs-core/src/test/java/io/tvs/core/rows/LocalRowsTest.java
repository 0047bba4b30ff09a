package io.tvs.core.rows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalRowsTest {
  /** Row i holds i, and 1 if that is odd. */
  private static final Matrix DATA = Fixtures.table(100, 2, (i, j, x) -> j == 0 ? i : i % 2);

  private final Rows rows =
      new LocalRows(DATA, DATA.moments(Workers.serial()), new Seed(1), Workers.serial());

  /**
   * Sends a row to the nearer of two values of a column, but for fixed rows, which go to part 0.
   */
  private static Division division(
      Group group, int column, double first, double second, int... fixed) {
    Projection raw =
        new Projection(
            new int[] {column},
            new double[1],
            new double[] {1},
            new double[] {Double.POSITIVE_INFINITY},
            Optional.empty());
    return new Division(
        group,
        new Rule(
            raw,
            ClusterMixture.of(Fixtures.column(first, second), new double[] {0.5, 0.5}, 1, false),
            fixed,
            new int[fixed.length]));
  }

  @Test
  void aGroupIsTheRowsThatItsPathLeadsTo() {
    Group odd = division(Group.ALL, 1, 1, 0).parts().get(0);
    Group low = division(odd, 0, 0, 12, 99).parts().get(0);
    assertArrayEquals(
        new int[] {1, 3, 5, 99}, rows.sample(List.of(low), 10, new int[0]).get(0).ids());
    assertEquals(2, low.depth());
    assertNotEquals(odd.seed(new Seed(1)), low.seed(new Seed(1)));
  }

  @Test
  void aSampleHoldsEverySmallerOneAndTheRequiredRowsOfItsGroup() {
    Group odd = division(Group.ALL, 1, 1, 0).parts().get(0);
    Sample small = rows.sample(List.of(odd), 5, new int[0]).get(0);
    Sample large = rows.sample(List.of(odd), 20, new int[0]).get(0);
    assertEquals(
        List.of(5, 20, 50), List.of(small.ids().length, large.ids().length, large.population()));
    assertTrue(
        Arrays.stream(small.ids()).allMatch(id -> Arrays.binarySearch(large.ids(), id) >= 0));
    Sample required = rows.sample(List.of(odd), 0, new int[] {2, 7}).get(0);
    assertArrayEquals(new double[] {7, 1}, Fixtures.cells(required.data()));
  }

  @Test
  void sumsKeepTheRulesNumbersThoughTheFirstRowIsInTheSecondPart() {
    PartSums sums = rows.sum(List.of(division(Group.ALL, 1, 1, 0))).get(0);
    assertArrayEquals(new double[] {50, 1, 49, 0}, sums.means().values(), 1e-12);
    // The means of the first column lie 1/2 from 49.5, and its variance is (100² − 1)/12.
    assertArrayEquals(new double[] {0.25 * 12 / 9999, 1}, sums.effectSizes(), 1e-12);
  }

  @Test
  void sumsWithoutSomeRowsAreThoseOfTheRest() {
    Labels odd = new Labels(IntStream.range(0, 100).map(i -> i % 2).toArray(), 2);
    Function<int[], PartSums> of =
        some -> {
          DataMatrix data = RowSubset.of(DATA, some);
          return PartSums.of(
              data, data.moments(Workers.serial()), odd.subset(some), Workers.serial());
        };
    PartSums rest = of.apply(Vectors.range(100)).without(of.apply(Vectors.range(7)));
    PartSums expected = of.apply(IntStream.range(7, 100).toArray());
    assertArrayEquals(expected.counts(), rest.counts());
    assertArrayEquals(expected.means().values(), rest.means().values(), 1e-9);
    assertArrayEquals(expected.moments().mean(), rest.moments().mean(), 1e-9);
    assertArrayEquals(expected.moments().variance(), rest.moments().variance(), 1e-9);
  }

  @Test
  void aRenumberedRuleMovesItsCentresAndItsFixedRows() {
    Rule swapped = division(Group.ALL, 0, 0, 4, 99).rule().renumbered(new int[] {1, 0});
    assertArrayEquals(
        new int[] {1, 0, 1},
        rows.label(new Division(Group.ALL, swapped))
            .labels()
            .subset(new int[] {0, 50, 99})
            .toArray());
  }

  @Test
  void aPooledRowStandsForItsShareOfItsGroup() {
    PooledSample pooled =
        PooledSample.of(rows, division(Group.ALL, 0, 0, 3).parts(), 7, new int[0]);
    assertArrayEquals(new int[] {2, 7}, pooled.labels().sizes());
    assertArrayEquals(new double[] {1, 1, 14}, Arrays.copyOf(pooled.weights(), 3));
  }

  @Test
  void theSumsOfTwoUnequalBlocksAddUpToThoseOfAllTheRows() {
    PartSums both = sums(0, 30).plus(sums(30, 100));
    assertArrayEquals(new int[] {50, 50}, both.counts());
    assertEquals(2, both.parts());
    // The even numbers below 100 add up to 2450, and the numbers from 0 to n − 1 have the variance
    // (n² − 1)/12.
    assertArrayEquals(new double[] {2450, 0, 2500, 50}, both.sums().values(), 1e-9);
    assertArrayEquals(new double[] {49.5, 0.5}, both.moments().mean(), 1e-9);
    assertArrayEquals(new double[] {9999 / 12.0, 0.25}, both.moments().variance(), 1e-9);
    assertArrayEquals(new double[] {0, 0}, both.moments().minimum());
    assertArrayEquals(new double[] {99, 1}, both.moments().maximum());
  }

  /** Adds up the even and the odd rows of a range. */
  private static PartSums sums(int from, int to) {
    Workers serial = Workers.serial();
    Matrix block = DATA.gatherRows(IntStream.range(from, to).toArray(), serial);
    return PartSums.of(
        block,
        block.moments(serial),
        new Labels(IntStream.range(from, to).map(i -> i % 2).toArray(), 2),
        serial);
  }
}
