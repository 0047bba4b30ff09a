package io.tvs.core.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Wording;
import io.tvs.core.Fixtures;
import io.tvs.core.choose.Proposal;
import io.tvs.core.choose.Start;
import io.tvs.core.noise.CorrelatedNoise;
import io.tvs.core.rows.Group;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitLoopTest {
  private static Split run(GroupSampler sampler, Matrix data, Partition start, boolean gaps) {
    return run(sampler, data, start, Vectors.ones(data.rows()), gaps);
  }

  private static Split run(
      GroupSampler sampler, Matrix data, Partition start, double[] weights, boolean gaps) {
    Proposal proposal =
        new Proposal(
            Group.ALL,
            Proposal.Source.PILOTS,
            new Start("", start, new CorrelatedNoise()),
            Vectors.range(data.rows()),
            weights,
            () -> Fixtures.whole(data),
            () -> gaps);
    return new SplitLoop(sampler, Fixtures.settings(sampler)).run(List.of(proposal)).get(0);
  }

  @Test
  void aRowBetweenTwoPartsGoesToTheLargerMoreOften() {
    Partition truth = Fixtures.blocks(5700, 300);
    Matrix data = Fixtures.table(6000, 4, (i, j, x) -> x + 2.5 * truth.label(i));
    Tree tree = Fixtures.grow(Fixtures.sampler(data, 2, false));
    ClusterMixture centres = tree.first().division().rule().mixture();
    assertTrue(centres.sizeAware());
    assertArrayEquals(new double[] {0.95, 0.05}, centres.shares(), 0.01);
  }

  @Test
  void thePriorsAreTheSizesOfThePartsAndNotOfTheirSamples() {
    Partition truth = Fixtures.blocks(45, 45);
    Matrix data = Fixtures.types(truth, 20, 4);
    double[] weights = IntStream.range(0, 90).mapToDouble(i -> i < 45 ? 9 : 1).toArray();

    Split split = run(Fixtures.sampler(data, 2, false), data, truth, weights, false);

    assertArrayEquals(new double[] {0.9, 0.1}, split.division().rule().mixture().shares(), 1e-12);
  }

  @Test
  void theLoopMendsAStartWithTwoFifthsOfItsLabelsWrong() {
    Partition truth = Fixtures.blocks(30, 30, 30);
    Matrix data = Fixtures.types(truth, 200, 3);
    Partition start =
        Partition.of(
            IntStream.range(0, 90)
                .map(i -> (truth.label(i) + Math.max(0, i % 5 - 2)) % 3)
                .toArray());
    GroupSampler sampler = Fixtures.sampler(data, 3, false);
    Split split = run(sampler, data, start, false);
    assertEquals(truth, split.result().partition());
    assertArrayEquals(
        IntStream.range(0, 90).filter(i -> i % 5 > 2).toArray(), split.moved().get(Step.LOOP));
    assertEquals(List.of(), sampler.context().warnings(Wording.LIBRARY));
  }

  @ParameterizedTest
  @CsvSource({"18, 0", "19, 1"})
  void leavingAStartWithGapsOnMoreThanAFifthOfTheRowsNamesThePlugins(int wrong, int warnings) {
    Partition truth = Fixtures.blocks(45, 45);
    Matrix data = Fixtures.types(truth, 20, 4);
    GroupSampler sampler = Fixtures.sampler(data, 2, false);
    run(sampler, data, Fixtures.blocks(45 - wrong, 45 + wrong), true);
    assertEquals(
        warnings,
        sampler.context().warnings(Wording.LIBRARY).stream()
            .filter(text -> text.contains("'robust-mmd'") && text.contains("'k-means'"))
            .count());
  }

  @Test
  void theMixtureMovesTheBoundaryTowardsASmallCluster() {
    Partition truth = Fixtures.blocks(850, 150);
    Matrix data = Fixtures.table(1000, 4, (i, j, x) -> x + 1.9 * truth.label(i));
    Split split = run(Fixtures.sampler(data, 2, false), data, truth, false);
    Partition solved = split.result().solution().orElseThrow().partition();
    assertTrue(split.result().partition().size(1) < solved.size(1));
    assertEquals(
        solved.size(1) - split.result().partition().size(1),
        split.moved().get(Step.MIXTURE).length);
  }

  @Test
  void rowsMoveUnderTheBestMatchingOfTheParts() {
    assertArrayEquals(
        new int[] {0}, SplitLoop.moved(Partition.of(0, 0, 0, 1, 1), Partition.of(0, 1, 1, 0, 0)));
  }

  /** k-means moves over 5% of these rows to the small cluster. */
  @Test
  void theMixtureMayMoveFurtherIfItReturnsToTheStart() {
    Partition truth = Fixtures.blocks(1800, 200);
    Matrix data = Fixtures.table(2000, 4, (i, j, x) -> x + 1.75 * truth.label(i));
    Split split = run(Fixtures.sampler(data, 2, false), data, truth, false);
    assertTrue(split.moved().get(Step.MIXTURE).length > 100);
    assertTrue(Scores.accuracy(split.result().partition(), truth) > 0.965);
  }

  /** k-means halves a large cloud, and the mixture would return nearly all of it to one cluster. */
  @Test
  void theMixtureDoesNotOverruleTheSolverOnManyRows() {
    Matrix data = Fixtures.table(1000, 4, (i, j, x) -> x + (i >= 950 ? 1.6 : 0));
    Partition halves =
        Partition.of(
            IntStream.range(0, 1000).map(i -> Vectors.sum(data.row(i)) > 0 ? 1 : 0).toArray());
    Split split = run(Fixtures.sampler(data, 2, false), data, halves, false);
    assertEquals(split.result().solution().orElseThrow().partition(), split.result().partition());
    assertEquals(0, split.moved().get(Step.MIXTURE).length);
  }
}
