package io.tvs.core.judge;

import static io.tvs.core.Fixtures.blocks;
import static io.tvs.core.Fixtures.cloud;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.Plugins;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.graph.NeighbourGraph;
import io.tvs.numerics.support.graph.SpectralEmbedding;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Gram;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JudgeTest {
  private static final LinearAlgebra.Kernels KERNELS =
      Plugins.discover(JudgeTest.class.getClassLoader()).get(LinearAlgebra.class, "java").open();

  @Test
  void theLikelihoodOnALineHasItsClosedForm() {
    Matrix points = Matrix.wrap(4, 1, new double[] {0, 2, 10, 12});
    // T = 104 and W = 4.
    assertEquals(
        -0.5 * Math.log((4 + 1.04) / (1.01 * 104)) + Math.log(0.5),
        new GaussianJudge(points, NeighbourGraph.of(points, KERNELS))
            .likelihood(Partition.of(0, 0, 1, 1)),
        1e-6);
  }

  @Test
  void aGapBeatsACutOfTheBroadestDirection() {
    Matrix points = cloud(200, 5, 1);
    for (int i = 0; i < 200; i++) {
      points.set(i, 0, 5 * points.get(i, 0));
      points.add(i, 1, 7 * (i % 2));
    }
    Judge judge = new GaussianJudge(points, NeighbourGraph.of(points, KERNELS));
    assertTrue(
        judge.score(Partition.of(IntStream.range(0, 200).map(i -> i % 2).toArray()))
            > judge.score(
                    Partition.of(
                        IntStream.range(0, 200).map(i -> points.get(i, 0) > 0 ? 1 : 0).toArray()))
                + 0.5);
  }

  @Test
  void neighboursAreThoseOfBruteForce() {
    Matrix points = cloud(250, 4, 2);
    NeighbourGraph graph = NeighbourGraph.of(points, KERNELS);
    for (int i = 0; i < 250; i++) {
      double[] own = points.row(i);
      double[] closeness =
          IntStream.range(0, 250)
              .mapToDouble(j -> -Vectors.squaredDistance(points, j, own))
              .toArray();
      assertArrayEquals(
          Arrays.copyOfRange(Vectors.descending(closeness), 1, 21),
          Arrays.copyOfRange(graph.neighbours(), 20 * i, 20 * i + 20));
    }
  }

  @Test
  void twoEqualIslandsHaveAModularityOfOneHalfAndTheirOwnEigenvectors() {
    Matrix points = cloud(120, 3, 3);
    IntStream.range(0, 60).forEach(i -> points.add(2 * i, 0, 100));
    Partition islands = Partition.of(IntStream.range(0, 120).map(i -> i % 2).toArray());
    NeighbourGraph graph = NeighbourGraph.of(points, KERNELS);
    assertEquals(0.5, graph.modularity(islands, 10), 1e-12);
    assertEquals(islands, SpectralEmbedding.cluster(graph, 2, KERNELS, new Seed(1)));
  }

  @ParameterizedTest
  @CsvSource({"60,200", "400,50", "400,500"})
  void leadingComponentsAreThoseOfAFullDecomposition(int n, int p) {
    Matrix data = KERNELS.product(cloud(n, 3, 4), cloud(3, p, 5));
    Vectors.addScaled(cloud(n, p, 6).values(), 0.5, data.values());
    FloatMatrix table = FloatMatrix.zeros(n, p);
    Vectors.narrow(data.values(), table.values(), 0);
    Components components = Components.of(table, 10, KERNELS, new Seed(1));
    double[] exact = KERNELS.eigenvalues(Gram.of(data, KERNELS).products());
    assertArrayEquals(
        Arrays.copyOf(exact, 3), Arrays.copyOf(components.squares(), 3), 1e-4 * exact[0]);
    assertTrue(components.overNoise(2) > 5 && components.overNoise(3) < 1.15);
  }

  @Test
  void theLikelihoodInAPlaneIsTheRatioOfDeterminants() {
    Matrix points = Matrix.of(new double[][] {{-3, 0}, {-1, 0}, {-2, 3}, {2, 1}, {2, 3}, {2, -7}});
    // T has the rows (26, −12) and (−12, 68); W has (2, 0) and (0, 8).
    double within = (2 + 0.26) * (8 + 0.68) - 0.12 * 0.12;
    double total = 1.01 * 1.01 * (26 * 68 - 12 * 12);
    assertEquals(
        -0.5 * Math.log(within / total) - Math.log(2) / 2 - Math.log(3) / 3 - Math.log(6) / 6,
        new GaussianJudge(points, NeighbourGraph.of(points, KERNELS)).likelihood(blocks(3, 2, 1)),
        1e-6);
  }

  @Test
  void theScoreAddsThreeTimesTheModularity() {
    // Three of the four links stay within a cluster, and the clusters hold 3/8 and 5/8 of the ends.
    NeighbourGraph graph = new NeighbourGraph(1, new int[] {1, 2, 3, 2});
    assertEquals(
        -0.5 * Math.log((4 + 1.04) / (1.01 * 104)) + Math.log(0.5) + 3 * (0.75 - 34 / 64.0),
        new GaussianJudge(Fixtures.column(0, 2, 10, 12), graph).score(blocks(2, 2)),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({"2, 20", "3, 16", "8, 6", "11, 5"})
  void halfOfATypicalClusterAreNeighboursWithinBounds(int clusters, int reach) {
    assertEquals(reach, new NeighbourGraph(20, new int[2000]).reach(clusters));
  }

  @Test
  void ranksDistinctCandidatesBestFirstAndThoseWithALoneSampleLast() {
    Judge judge = partition -> partition.size(0);
    List<Candidate> candidates =
        List.of(
            new Candidate("lone", blocks(5, 1)),
            new Candidate("worse", blocks(2, 4)),
            new Candidate("better", blocks(4, 2)),
            new Candidate("copy", blocks(4, 2)));
    assertEquals(
        List.of("better 4.0", "worse 2.0", "lone 5.0"),
        judge.rank(candidates, Workers.serial()).stream()
            .map(judged -> judged.candidate().origin() + " " + judged.score())
            .toList());
  }

  @Test
  void wordsAreJudgedAsMultinomialsAndOtherValuesAsGaussians() {
    Matrix values = Fixtures.column(0, 2, 10, 12);
    assertEquals(
        MultinomialMixture.of(Nonzeros.whole(values), Labels.of(blocks(2, 2))).likelihood(),
        Judge.of(Fixtures.embeddings(values, Preprocessing.TFIDF, 2)).score(blocks(2, 2)));
    // Every point is a neighbour of every other, for a modularity of 1/3 − 1/2.
    assertEquals(
        -0.5 * Math.log((4 + 1.04) / (1.01 * 104)) + Math.log(0.5) - 0.5,
        Judge.of(Fixtures.embeddings(values, Preprocessing.NONE, 2)).score(blocks(2, 2)),
        1e-5);
  }
}
