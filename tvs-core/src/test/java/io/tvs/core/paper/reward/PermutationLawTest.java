package io.tvs.core.paper.reward;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.core.Fixtures;
import io.tvs.numerics.Points;
import io.tvs.numerics.internal.JavaLinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PermutationLawTest {
  private static final double[] VALUES = {-2.5, -1.5, -1, -0.5, 0, 0.25, 0.75, 4.5};
  private static final Matrix COLUMN = Matrix.wrap(8, 1, VALUES);

  /** Returns Λ² for every labelling with the same sizes. */
  private static double[] everyShuffle(int... sizes) {
    int k = sizes.length;
    return IntStream.range(0, (int) Math.pow(k, 8))
        .mapToObj(code -> IntStream.range(0, 8).map(i -> code / (int) Math.pow(k, i) % k).toArray())
        .filter(
            labels ->
                IntStream.range(0, k)
                    .allMatch(
                        c -> Arrays.stream(labels).filter(label -> label == c).count() == sizes[c]))
        .mapToDouble(labels -> Points.betweenSquares(COLUMN, Partition.of(labels)))
        .toArray();
  }

  @Test
  void theExactVarianceMatchesEnumeration() {
    double squares = Vectors.dot(VALUES, VALUES);
    double fourth = Arrays.stream(VALUES).map(x -> Math.pow(x, 4)).sum() / (squares * squares);
    for (Partition partition :
        List.of(Partition.of(0, 0, 0, 0, 0, 0, 1, 1), Partition.of(0, 0, 0, 0, 1, 1, 1, 2))) {
      double mean = (partition.clusters() - 1) / 7.0;
      double variance =
          Arrays.stream(everyShuffle(partition.sizes()))
              .map(between -> Math.pow(between / squares - mean, 2))
              .average()
              .orElseThrow();
      assertEquals(variance, new ExactMoments(partition).variance(fourth), 1e-12);
    }
  }

  @Test
  void sampledPValuesMatchEnumeration() {
    Partition partition = Partition.of(0, 0, 1, 0, 1, 2, 1, 2);
    FloatMatrix feature = FloatMatrix.zeros(1, 8);
    IntStream.range(0, 8).forEach(i -> feature.set(0, i, (float) VALUES[i]));
    Permutations law =
        new Permutations(partition, 0.001, new Seed(1), new JavaLinearAlgebra().open());
    for (double margin : new double[] {0, 0.5}) {
      double bar = Math.sqrt(Points.betweenSquares(COLUMN, partition)) - margin - 1e-9;
      double exact =
          Arrays.stream(everyShuffle(3, 3, 2))
              .map(between -> Math.sqrt(between) >= bar ? 1 : 0)
              .average()
              .orElseThrow();
      assertEquals(exact, law.pValues(feature, margin)[0], 0.02);
    }
  }

  @Test
  void theMarginReducesToThePapersAtTwoClusters() {
    // Λ = √(n₁n₂/n)·|m₁ − m₂|, and the paper's margin on |m₁ − m₂| is 2r / n_min.
    assertEquals(
        Math.sqrt(6 * 2 / 8.0) / 2,
        RobustMmdTest.sensitivity(Partition.of(0, 0, 0, 0, 0, 0, 1, 1)),
        1e-12);
  }

  @Test
  void theBoundedTransformIsTheNormalDistributionFunction() {
    assertArrayEquals(
        new double[] {0, 0.15865525, 0.5, 0.9750021, 1},
        DoubleStream.of(-1e9, -1, 0, 1.96, 1e9).map(BoundedTransform::apply).toArray(),
        1e-5);
  }

  private static FloatMatrix feature() {
    FloatMatrix feature = FloatMatrix.zeros(2, 8);
    IntStream.range(0, 8).forEach(i -> feature.set(1, i, (float) VALUES[i]));
    return feature;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void theMomentsLawIsTheBetaWithTheMeanOfEveryShuffleAndNoLessVarianceThanAGaussians(
      double margin) {
    Partition partition = Partition.of(0, 0, 1, 0, 1, 2, 1, 2);
    double squares = Vectors.dot(VALUES, VALUES);
    double[] shares = everyShuffle(3, 3, 2);
    Vectors.scale(shares, 1 / squares);
    double mean = Vectors.sum(shares) / shares.length;
    double variance = Vectors.dot(shares, shares) / shares.length - mean * mean;
    assertEquals(
        variance,
        new ExactMoments(partition)
            .variance(Arrays.stream(VALUES).map(x -> x * x * x * x).sum() / (squares * squares)),
        1e-12);
    // Of Gaussian values, the share is Beta((K − 1)/2, (n − K)/2).
    double count =
        mean * (1 - mean) / Math.max(variance, BetaDistribution.of(1, 2.5).getVariance()) - 1;
    double observed =
        Math.pow(Math.sqrt(Points.betweenSquares(COLUMN, partition)) - margin, 2) / squares;
    assertArrayEquals(
        new double[] {
          1, BetaDistribution.of(mean * count, (1 - mean) * count).survivalProbability(observed)
        },
        new ExactMoments(partition).pValues(feature(), margin),
        1e-9);
  }

  @Test
  void oneOutlierAmongEqualClustersIsNoEvidence() {
    FloatMatrix outlier = FloatMatrix.zeros(1, 8);
    IntStream.range(0, 8).forEach(i -> outlier.set(0, i, i == 0 ? 7 : -1));
    Partition halves = Fixtures.blocks(4, 4);
    assertEquals(1, new ExactMoments(halves).pValues(outlier, 0)[0]);
    assertEquals(
        1,
        new Permutations(halves, 0.05, new Seed(1), new JavaLinearAlgebra().open())
            .pValues(outlier, 0)[0]);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.01", "0.05, 0.01", "0.02, 0.004"})
  void theFinestPValueIsAFifthOfTheLevelAndAtMostAHundredth(double level, double finest) {
    FloatMatrix step = FloatMatrix.zeros(1, 40);
    IntStream.range(0, 40).forEach(i -> step.set(0, i, i < 20 ? -1 : 1));
    assertEquals(
        finest,
        new Permutations(
                Fixtures.blocks(20, 20), level, new Seed(1), new JavaLinearAlgebra().open())
            .pValues(step, 0)[0],
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1000, 0.001, true", "1001, 0.001, false", "1000, 0.00099, false"})
  void shufflesAreUsedWhileTheyAreFewAndShort(int samples, double level, boolean affordable) {
    assertEquals(affordable, Permutations.affordable(Fixtures.blocks(1, 1, samples - 2), level));
  }
}
