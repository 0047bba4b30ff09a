package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.cli.Samples;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.tests.Fixtures;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadSamplesTest {
  private static int[] flagged(Clustering result, Flag flag) {
    return IntStream.range(0, result.flags().size())
        .filter(i -> result.flags().get(i) == flag)
        .toArray();
  }

  private static Matrix rows(Matrix data, int... rows) {
    return data.gatherRows(rows, Workers.serial());
  }

  @Test
  void theRestClusterAsIfWildSamplesWereNotThere() {
    Matrix data = Samples.blocks(120, 400, 2, 1.5, 1);
    double[] factors = {1e6, 20, 4};
    Arrays.setAll(
        data.values(), e -> data.values()[e] * (e / 400 >= 117 ? factors[e / 400 - 117] : 1));
    Clustering result = Samples.fit(data, 2);
    Clustering clean = Samples.fit(rows(data, Vectors.range(117)), 2);
    assertArrayEquals(new int[] {117, 118, 119}, flagged(result, Flag.OUTLIER));
    assertArrayEquals(clean.labels(), Arrays.copyOf(result.labels(), 117));
    assertEquals(clean.selectedFeatures(), result.selectedFeatures());
    assertTrue(result.confidence()[118] < 0.6);
  }

  @Test
  void oneMistypedValueTakesNoCluster() {
    Matrix data = Samples.blocks(60, 12, 1, 0, 2);
    IntStream.range(0, 30).forEach(i -> IntStream.range(0, 4).forEach(j -> data.add(2 * i, j, 4)));
    data.set(7, 9, 5000);
    Clustering result = Samples.fit(data, 2);
    assertArrayEquals(new int[] {7}, flagged(result, Flag.OUTLIER));
    assertEquals(1, Samples.accuracy(result, 2), 0.02);
  }

  @Test
  void emptyCellsAreFlagged() {
    Matrix counts = Samples.cells(100, 300, 2, 0.3, 3);
    Arrays.fill(counts.values(), 0, 4 * 300, 0);
    Clustering result = Samples.fit(counts, 2);
    assertArrayEquals(new int[] {0, 1, 2, 3}, flagged(result, Flag.EMPTY));
    assertEquals(0.98, Samples.accuracy(result, 2), 1e-9);
    assertArrayEquals(result.labels(), result.model().predict(Dataset.of(counts)).labels());
  }

  @Test
  void laterCopiesAreFlaggedAndFollowTheirOriginal() {
    Matrix data =
        rows(
            Samples.blocks(90, 200, 3, 2.5, 4),
            IntStream.range(0, 100).map(i -> i < 90 ? i : 5).toArray());
    Clustering result = Samples.fit(data, 3);
    assertArrayEquals(IntStream.range(90, 100).toArray(), flagged(result, Flag.DUPLICATE));
    assertEquals(result.labels()[5], result.labels()[99]);
    assertEquals(result.confidence()[5], result.confidence()[99]);
  }

  @Test
  void naturalRepeatsAndRowsOfZerosKeepTheirWeight() {
    SplittableRandom random = new SplittableRandom(5);
    Matrix data = Matrix.zeros(300, 8);
    Arrays.setAll(data.values(), e -> random.nextDouble() < (e / 8 % 2 == 0 ? 0.1 : 0.9) ? 1 : 0);
    Clustering result = Samples.fit(data, 2);
    assertEquals(300, flagged(result, Flag.NONE).length);
    assertEquals(1, Samples.accuracy(result, 2), 0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 40})
  void aSmallGroupIsAClusterHoweverFar(double shift) {
    Matrix data = Samples.blocks(500, 300, 2, 3, 6);
    IntStream.range(0, 6 * 12).forEach(e -> data.add(e / 12, 100 + e % 12, shift));
    Clustering result = Samples.fit(data, 3);
    assertArrayEquals(Vectors.range(6), result.partition().members(0));
    assertEquals(500, flagged(result, Flag.NONE).length);
  }

  @Test
  void tooFewSamplesLeftIsRefused() {
    Matrix counts =
        Matrix.of(new double[] {0, 0, 0}, new double[] {1, 5, 2}, new double[] {7, 1, 1});
    SparseClustering three =
        SparseClustering.builder().clusters(3).preprocessing(Preprocessing.COUNTS).build();
    assertTrue(
        assertThrows(InputException.class, () -> three.fit(Dataset.of(counts)))
            .getMessage()
            .contains("set aside"));
  }

  @ParameterizedTest
  @ValueSource(ints = {150, 2600})
  void theOrderOfTheRowsChangesNothing(int n) {
    // With no clusters to find, any dependence on order would show.
    Matrix data = Samples.withFactors(Fixtures.gaussian(n, 60, 7), 5, 8);
    int[] order = Vectors.range(n);
    Vectors.shuffle(order, new SplittableRandom(9));
    assertEquals(
        Partition.of(Vectors.pick(Samples.fit(data, 4).labels(), order)),
        Samples.fit(rows(data, order), 4).partition());
  }
}
