package io.tvs.core.choose.guide;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.Fixtures;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.judge.Judge;
import io.tvs.core.rows.Guides;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.graph.NeighbourGraph;
import io.tvs.numerics.support.linear.Triangles;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GuidedStartTest {
  private static final Partition TRUTH = Fixtures.blocks(40, 40, 40);

  private static Embedding embedding(double shift) {
    return Fixtures.embeddings(Fixtures.types(TRUTH, 20, shift), Preprocessing.NONE, 3);
  }

  private static List<Judge.Judged> voters(Partition... candidates) {
    return Stream.of(candidates).map(one -> new Judge.Judged(new Candidate("", one), 0)).toList();
  }

  private static Guides guides(int... rows) {
    return new Guides(rows, Vectors.pick(TRUTH.labels(), rows));
  }

  private static Partition dealt() {
    return Partition.of(IntStream.range(0, 120).map(i -> i % 3).toArray());
  }

  @Test
  void theGuidesAloneFindClassesThatNoCandidateHas() {
    GuidedStart start =
        GuidedStart.of(embedding(5), voters(dealt()), guides(0, 1, 2, 40, 41, 42, 80, 81, 82))
            .orElseThrow();
    assertEquals(TRUTH, start.partition());
    assertEquals(1, start.accuracy());
    assertEquals(1 / 3.0, start.voted(), 1e-12);
  }

  @Test
  void aWrongGuideKeepsItsClassAndCountsAsAnError() {
    Guides guides =
        new Guides(
            new int[] {0, 1, 2, 40, 41, 42, 43, 80, 81, 82},
            new int[] {0, 0, 0, 1, 1, 1, 0, 2, 2, 2});
    GuidedStart start = GuidedStart.of(embedding(5), voters(TRUTH), guides).orElseThrow();
    assertEquals(start.partition().label(0), start.partition().label(43));
    assertEquals(119 / 120.0, Scores.accuracy(TRUTH, start.partition()), 1e-12);
    assertEquals(0.9, start.accuracy(), 1e-12);
  }

  @Test
  void aClusterThatNoClassClaimsComesFromTheBestCandidate() {
    GuidedStart start =
        GuidedStart.of(embedding(5), voters(dealt(), TRUTH), guides(0, 1, 2, 40, 41, 42))
            .orElseThrow();
    assertEquals(TRUTH, start.partition());
  }

  @Test
  void thereIsNoStartIfEveryRowIsAGuideOfTooFewClasses() {
    assertEquals(
        Optional.empty(),
        GuidedStart.of(embedding(5), voters(TRUTH), Guides.of(Fixtures.blocks(40, 80).labels())));
  }

  @Test
  void theKernelsGiveEachRowItsClassAndHaveUnitVariance() {
    Guides guides = guides(0, 1, 40, 41, 80, 81);
    ClassScores scores = KernelRidge.of(embedding(5), guides);
    assertArrayEquals(
        TRUTH.labels(),
        IntStream.range(0, 120).map(i -> Vectors.argmax(scores.all().row(i))).toArray());
    assertArrayEquals(
        guides.classes(),
        IntStream.range(0, 6).map(g -> Vectors.argmax(scores.leftOut().row(g))).toArray());
    assertEquals(1, Vectors.sum(scores.all().moments(Workers.serial()).variance()), 1e-9);
  }

  @Test
  void theGraphKernelIsTheSeriesOfTheNormalisedAdjacency() {
    LinearAlgebra.Kernels kernels = Fixtures.context(Map.of()).kernels();
    NeighbourGraph graph = NeighbourGraph.of(Fixtures.cloud(30, 2, 4), kernels);
    Matrix links = Matrix.zeros(30, 30);
    for (int i = 0; i < 30; i++) {
      for (int r = 0; r < 10; r++) {
        int j = graph.neighbours()[i * graph.width() + r];
        links.add(i, j, 1);
        links.add(j, i, 1);
      }
    }
    double[] degree = IntStream.range(0, 30).mapToDouble(i -> Vectors.sum(links.row(i))).toArray();
    Matrix step =
        Fixtures.table(
            30, 30, (i, j, x) -> 0.9 * links.get(i, j) / Math.sqrt(degree[i] * degree[j]));
    Matrix power = Triangles.identity(30);
    // The leading eigenvector is the roots of the degrees, with the eigenvalue Σ 0.9ᵗ.
    Matrix sum =
        Fixtures.table(
            30,
            30,
            (i, j, x) ->
                -(1 - Math.pow(0.9, 16))
                    / 0.1
                    * Math.sqrt(degree[i] * degree[j])
                    / Vectors.sum(degree));
    for (int t = 0; t < 16; t++) {
      Vectors.addScaled(power.values(), 1, sum.values());
      power = kernels.product(power, step);
    }
    int[] guides = {3, 11, 20};
    Matrix kernel = KernelRidge.diffusion(graph, guides);
    double typical =
        Vectors.median(Arrays.stream(guides).mapToDouble(g -> sum.get(g, g)).toArray());
    for (int g = 0; g < guides.length; g++) {
      for (int i = 0; i < 30; i++) {
        double own = Arrays.binarySearch(guides, i) < 0 ? typical : sum.get(i, i);
        assertEquals(
            sum.get(i, guides[g]) / Math.sqrt(own * sum.get(guides[g], guides[g])),
            kernel.get(i, g),
            1e-9);
      }
    }
  }
}
