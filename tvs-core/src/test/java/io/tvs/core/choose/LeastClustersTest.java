package io.tvs.core.choose;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.components.Scalings;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeastClustersTest {
  private static int of(Matrix data, Preprocessing scale) {
    return LeastClusters.of(Fixtures.embeddings(data, scale, 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {399, 401})
  void theCommunitiesOfAUniformSquareDoNotCount(int rows) {
    assertEquals(
        1,
        of(
            Matrix.wrap(rows, 2, new SplittableRandom(1).doubles(2L * rows).toArray()),
            Preprocessing.NONE));
  }

  @Test
  void theCommunitiesOfClustersInManyDimensionsDo() {
    assertEquals(
        6,
        of(Fixtures.table(300, 30, (i, j, x) -> x + (j / 5 == i % 6 ? 4 : 0)), Preprocessing.NONE));
  }

  @Test
  void anElbowShowsMoreClustersThanCommunitiesCan() {
    Matrix centres = Fixtures.cloud(90, 60, 2);
    assertEquals(
        90,
        of(
            Fixtures.table(900, 60, (i, j, x) -> x + 2 * centres.get(i % 90, j)),
            Preprocessing.NONE));
  }

  @Test
  void topicsAreCountedByTheLikelihoodOfDocumentsLeftOut() {
    assertEquals(
        9,
        of(
            Scalings.directions(
                Fixtures.table(270, 180, (i, j, x) -> x > (j / 20 == i % 9 ? 0 : 2.5) ? 1 : 0)),
            Preprocessing.TFIDF));
  }

  @Test
  void anElbowWithinItsWindowOfTheScanYieldsToIt() {
    assertEquals(
        List.of(24, 26, 13, 9),
        List.of(
            LeastClusters.beside(25, 24),
            LeastClusters.beside(26, 24),
            LeastClusters.beside(13, 12),
            LeastClusters.beside(1, 9)));
  }
}
