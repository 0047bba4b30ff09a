package io.tvs.core.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.core.Fixtures;
import io.tvs.core.SparseClustering;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComponentFitTest {
  private static ClusterMixture fit(Matrix points, Labels labels) {
    return ComponentFit.of(points, labels, Vectors.ones(points.rows()));
  }

  private static int[] assign(ClusterMixture mixture, Matrix points) {
    return mixture.assign(points, Workers.serial());
  }

  @Test
  void rowsThatStandForManyGiveTheSharesAndMoveTheBoundary() {
    ClusterMixture mixture =
        ComponentFit.of(
            Fixtures.column(-1, 1, 9, 11), Fixtures.labels(2, 2), new double[] {9, 9, 1, 1});
    assertArrayEquals(new double[] {0.9, 0.1}, mixture.shares(), 1e-12);
    assertArrayEquals(new int[] {0}, assign(mixture, Fixtures.column(5.1)));
  }

  @Test
  void sizesMoveTheBoundaryOnlyIfThatMisplacesFewerSamples() {
    // The centres are −1/8 and 3, so the sample at 1.5 is nearer to the small cluster.
    Labels sizes = Fixtures.labels(8, 2);
    assertTrue(fit(Fixtures.column(-2, -1, -1, 0, 0, 0.5, 1, 1.5, 2.5, 3.5), sizes).sizeAware());
    assertFalse(fit(Fixtures.column(-2, -1, -1, 0, 0, 0.5, 1, 1.5, 8.5, 9.5), sizes).sizeAware());
  }

  @Test
  void aLooseClusterKeepsItsEdgeByAVarianceOfItsOwn() {
    Matrix points = Fixtures.column(-0.1, 0, 0.1, -0.1, 0, 0.1, 4, 10, 10, 10, 16);
    Labels labels = Fixtures.labels(6, 5);
    ClusterMixture mixture = fit(points, labels);
    // The sums of squares are 0.04 and 72, and two rows of the pooled 72.04 / 9 join each.
    assertArrayEquals(
        new double[] {(0.04 + 144.08 / 9) / 7, (72 + 144.08 / 9) / 6}, mixture.variances(), 1e-12);
    assertArrayEquals(labels.toArray(), assign(mixture, points));
  }

  private static int[] ownersOfPartsAt(double... places) {
    return ComponentFit.of(
            Fixtures.table(18, 1, (i, j, x) -> places[i / 6] + i % 2),
            Fixtures.labels(6, 6, 6),
            new int[] {0, 1, 0},
            Vectors.ones(18))
        .owners();
  }

  @Test
  void partsGetComponentsOnlyIfOneWouldMisplaceThem() {
    assertArrayEquals(new int[] {0, 1, 0}, ownersOfPartsAt(0, 10, 13));
    assertArrayEquals(new int[] {0, 1}, ownersOfPartsAt(0, 20, 2));
  }

  @ParameterizedTest
  @CsvSource({"4, false", "5, true"})
  void theMeanOfFewerThanFiveSamplesIsNotKept(int size, boolean kept) {
    Matrix points = Fixtures.table(20 + size, 1, (i, j, x) -> i < 20 ? x : 31.4159);
    assertEquals(
        kept, Math.abs(fit(points, Fixtures.labels(20, size)).means().get(1, 0) - 31.4159) < 1e-9);
  }

  @Test
  void aClusterThatIsScatteredAmongOthersIsHalvedUntilItHoldsARow() {
    Matrix points = Fixtures.column(0, 1, 0, 1, 0, 1, 20, 21, 20, 21, 20, 21, 0.9, 20.1);
    ClusterMixture mixture = fit(points, Fixtures.labels(6, 6, 2));
    assertArrayEquals(new int[] {0, 1, 2, 2}, mixture.owners());
    assertArrayEquals(new int[] {2, 2}, assign(mixture, Fixtures.column(0.9, 20.1)));
  }

  @Test
  void clustersAtOnePlaceEndTheSearch() {
    Matrix points = Fixtures.column(0, 0, 5, 6, 0, 0);
    assertArrayEquals(
        new int[] {0, 0, 1, 1, 0, 0}, assign(fit(points, Fixtures.labels(2, 2, 2)), points));
  }

  @Test
  void aPartIsTightOrLooseOnlyBeyondAFactorOfTwoAndWithTwentyRows() {
    double[] radii = {1, 1.9, 2.1, 50};
    Partition parts = Fixtures.blocks(20, 20, 20, 18);
    Spreads spreads =
        Spreads.of(Fixtures.table(78, 1, (i, j, x) -> radii[i / 20] * (2 * (i % 2) - 1)), parts);
    assertArrayEquals(new int[] {0}, spreads.tight());
    assertArrayEquals(new int[] {2}, spreads.loose());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twoTightGroupsAreFoundBesideALooseOne(boolean free) {
    Partition truth = Fixtures.blocks(100, 100, 100);
    Matrix data =
        Fixtures.table(
            300,
            200,
            (i, j, x) ->
                j >= 10
                    ? x
                    : i >= 200
                        ? 3 * x + (j >= 5 ? 4.5 : 0)
                        : x / 2 + (i >= 100 && j < 5 ? 1.6 : 0));
    SparseClustering.Builder builder =
        free ? Fixtures.builder().chooseClusters() : Fixtures.builder().clusters(3);
    assertTrue(Scores.accuracy(truth, builder.build().fit(Dataset.of(data)).partition()) > 0.98);
  }

  @Test
  void aTightGroupDoesNotTakeTheEdgeOfALooseOne() {
    Matrix data =
        Fixtures.table(300, 100, (i, j, x) -> j >= 10 ? x : i >= 150 ? 3 * x + 2.5 : x / 2);
    assertTrue(
        Scores.accuracy(
                Fixtures.blocks(150, 150),
                Fixtures.builder().build().fit(Dataset.of(data)).partition())
            > 0.985);
  }
}
