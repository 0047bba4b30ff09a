package io.tvs.core.propose.density;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.ColumnMoments;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.Fixtures;
import io.tvs.core.embedding.VariableFeatures;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GapSearchTest {
  private static final Context CONTEXT = Fixtures.context(Map.of());
  private static final Seed SEED = new Seed(1);

  private static DensitySpace space(Matrix data) {
    return DensitySpace.of(
        Sketch.view(data, Sketch.draw(data, SEED), Workers.serial()), SEED, CONTEXT);
  }

  private static Partition parts(DensitySpace space) {
    return new GapSearch(space, SEED, CONTEXT).parts();
  }

  /** Moves the last rows of a cloud in its first features. */
  private static Matrix withType(Matrix data, int rows, int features, double shift) {
    for (int i = data.rows() - rows; i < data.rows(); i++) {
      for (int j = 0; j < features; j++) {
        data.add(i, j, shift);
      }
    }
    return data;
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 300, 3000})
  void aCloudWithLongAxesIsOnePart(int rows) {
    for (int draw = 0; draw < 4; draw++) {
      Matrix data =
          CONTEXT.kernels().product(Fixtures.cloud(rows, 3, draw), Fixtures.cloud(3, 80, 9));
      Vectors.addScaled(Fixtures.cloud(rows, 80, 20 + draw).values(), 1, data.values());
      assertEquals(1, parts(space(data)).clusters());
    }
  }

  @Test
  void aTypeOfOnePercentIsAPartAndTheRestStaysWhole() {
    assertEquals(
        Fixtures.blocks(2970, 30), parts(space(withType(Fixtures.cloud(3000, 60, 1), 30, 16, 3))));
  }

  @Test
  void oneFeatureMakesAGapOnlyIfItIsContinuous() {
    Matrix data = withType(Fixtures.cloud(600, 10, 2), 300, 1, 12);
    assertEquals(2, parts(space(data)).clusters());
    IntStream.range(0, 600).forEach(i -> data.set(i, 0, i < 300 ? 0 : 12));
    assertEquals(1, parts(space(data)).clusters());
  }

  @Test
  void aSecondLookFindsATypeTooRareForTheFirst() {
    DensitySpace first = space(withType(Fixtures.cloud(24_000, 300, 3), 24, 20, 3.2));
    assertEquals(1, parts(first).clusters());
    assertEquals(Fixtures.blocks(23_976, 24), parts(first.secondLook(SEED, CONTEXT).orElseThrow()));
  }

  @Test
  void rowsStandApartBeyondFourAndThreeQuarterDeviations() {
    // The logs have a median of 0 and a median deviation of 1, so the bound is 4.75 × 1.4826 =
    // 7.04.
    double[] logs = {-1, -1, -1, -1, 0, 1, 1, 7.0, 7.1};
    assertArrayEquals(
        new int[] {8}, DensitySpace.standingApart(Arrays.stream(logs).map(Math::exp).toArray()));
  }

  @Test
  void joinedPiecesHaveTheMeanAndScatterOfTheirRows() {
    Matrix points = Fixtures.cloud(30, 3, 4);
    Piece whole = Piece.of(points, Vectors.range(30), CONTEXT.kernels());
    Piece joined =
        Piece.of(points, Vectors.range(7), CONTEXT.kernels())
            .plus(Piece.of(points, IntStream.range(7, 30).toArray(), CONTEXT.kernels()));
    Piece first = Piece.of(points, Vectors.range(7), CONTEXT.kernels());
    Piece left = whole.minus(Piece.of(points, IntStream.range(7, 30).toArray(), CONTEXT.kernels()));
    assertArrayEquals(first.rows(), left.rows());
    assertArrayEquals(first.scatter().values(), left.scatter().values(), 1e-10);
    assertArrayEquals(whole.mean(), joined.mean(), 1e-12);
    assertArrayEquals(whole.scatter().values(), joined.scatter().values(), 1e-10);
  }

  @Test
  void halvingAGaussianLosesWhatTheClosedFormSays() {
    Matrix line = Fixtures.cloud(100_000, 1, 5);
    List<Piece> halves =
        Stream.of(1, -1)
            .map(
                sign ->
                    Piece.of(
                        line,
                        IntStream.range(0, line.rows())
                            .filter(i -> sign * line.get(i, 0) > 0)
                            .toArray(),
                        CONTEXT.kernels()))
            .toList();
    assertEquals(
        -Math.log(1 - 2 / Math.PI) / 2 - 0.85 * Math.log(2),
        Bisection.gain(halves.get(0), halves.get(1), Piece.pooled(halves)) / Math.sqrt(line.rows()),
        0.005);
  }

  @Test
  void aForcedSplitFindsTwoClustersThatOverlap() {
    DensitySpace space = space(withType(Fixtures.cloud(2000, 20, 6), 1000, 4, 1.35));
    GapSearch search = new GapSearch(space, SEED, CONTEXT);
    assertEquals(1, search.parts().clusters());
    Bisection split =
        Bisection.best(space.scores(), search.pieces(), SEED, CONTEXT.kernels()).orElseThrow();
    assertTrue(Scores.accuracy(split.parts(), Fixtures.blocks(1000, 1000)) > 0.88);
  }

  @Test
  void aVariableFeatureIsOneAboveTheTrendOfItsMean() {
    double[] mean = IntStream.rangeClosed(1, 1000).asDoubleStream().toArray();
    double[] variance = mean.clone();
    variance[300] *= 2;
    assertArrayEquals(
        new int[] {300},
        VariableFeatures.of(new ColumnMoments(mean, variance, new double[1000], mean), 1));
  }

  @Test
  void aLearntContrastShowsTheGapOfTwoTypesThatDifferALittleInManyFeatures() {
    Partition truth = Fixtures.blocks(3000, 3000);
    Matrix data = withType(Fixtures.cloud(6000, 300, 7), 3000, 300, 0.27);
    Partition rough =
        Partition.of(
            IntStream.range(0, 6000)
                .map(i -> i % 5 == 4 ? 1 - truth.label(i) : truth.label(i))
                .toArray());
    // They lie 4.7 standard deviations apart, at which the Bayes rule is right for 0.990.
    assertTrue(
        Scores.accuracy(
                truth, ContrastGap.sharpened(data, rough, SEED, CONTEXT.workers()).orElseThrow())
            > 0.98);
  }

  @Test
  void aContrastLearntFromNoiseShowsNoGapInTheOtherRows() {
    // So many features part the 100 rows that teach it perfectly.
    assertEquals(
        Optional.empty(),
        ContrastGap.sharpened(
            Fixtures.cloud(200, 3000, 8), Fixtures.blocks(100, 100), SEED, CONTEXT.workers()));
  }

  private static DensityProposal propose(Matrix data) {
    return DensityProposal.of(Fixtures.whole(data), SEED, CONTEXT);
  }

  @Test
  void gaussianPartsAreCloudsAndAStarIsNot() {
    assertTrue(propose(withType(Fixtures.cloud(400, 12, 1), 150, 4, 6)).partsAreClouds());
    DensityProposal star =
        propose(
            Fixtures.table(
                400, 12, (i, j, x) -> x + (i >= 340 ? 30 : j == i % 6 ? i * i / 6000.0 : 0)));
    assertEquals(Fixtures.blocks(340, 60), star.parts());
    assertFalse(star.partsAreClouds());
    assertFalse(star.endsInClouds());
  }

  @Test
  void gapsAreWideOnlyIfNoRowIsInDoubt() {
    // The Bayes rule errs on 0.006 at five standard deviations, and on 0.00003 at eight.
    assertFalse(propose(withType(Fixtures.cloud(1000, 6, 1), 500, 4, 2.5)).gapsAreWide());
    assertTrue(propose(withType(Fixtures.cloud(1000, 6, 1), 500, 4, 4)).gapsAreWide());
  }

  @Test
  void aFactorWithinThePartsIsNotIndependentNoise() {
    Partition truth = Fixtures.blocks(200, 200);
    assertTrue(propose(withType(Fixtures.cloud(400, 60, 1), 200, 4, 5)).leavesIndependentNoise());
    assertFalse(propose(Fixtures.types(truth, 60, 5)).leavesIndependentNoise());
  }
}
