package io.tvs.core.judge;

import static io.tvs.core.Fixtures.blocks;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.SparseMatrix;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MultinomialMixtureTest {
  /** No document uses the last word, so the vocabulary has four. */
  private static final double[][] WEIGHTS = {
    {2, 1, 0, 0, 0},
    {1, 2, 0, 0, 0},
    {1, 1, 0, 0.5, 0},
    {2, 2, 0, 0, 0},
    {0, 0, 2, 1, 0},
    {0, 0, 1, 2, 0},
    {0, 0.5, 1, 1, 0}
  };

  private static final SparseMatrix DOCUMENTS = Nonzeros.whole(Matrix.of(WEIGHTS));

  /** Returns the chance of a document's words under the other documents of a cluster. */
  private static double chance(int document, int[] members) {
    double[] counts = {0.3, 0.3, 0.3, 0.3};
    for (int other : members) {
      Arrays.setAll(counts, w -> counts[w] + (other == document ? 0 : 3 * WEIGHTS[other][w]));
    }
    return IntStream.range(0, 4)
        .mapToDouble(w -> Math.pow(counts[w] / Vectors.sum(counts), 3 * WEIGHTS[document][w]))
        .reduce(1, (a, b) -> a * b);
  }

  @Test
  void theLikelihoodLeavesEachDocumentOutOfItsCluster() {
    for (Partition partition : List.of(blocks(4, 3), blocks(2, 5))) {
      double sum = 0;
      for (int i = 0; i < 7; i++) {
        sum +=
            Math.log(
                (partition.size(0) + 1) / 9.0 * chance(i, partition.members(0))
                    + (partition.size(1) + 1) / 9.0 * chance(i, partition.members(1)));
      }
      assertEquals(
          sum / 7, MultinomialMixture.of(DOCUMENTS, Labels.of(partition)).likelihood(), 1e-12);
    }
  }

  @Test
  void wordProbabilitiesAreSmoothedCounts() {
    assertArrayEquals(
        new double[] {Math.log(6.3 / 12), Math.log(3.3 / 12), Math.log(0.3 / 12)},
        MultinomialMixture.logProbabilities(Matrix.of(new double[] {2, 1, 0}), 10).values(),
        1e-12);
  }
}
