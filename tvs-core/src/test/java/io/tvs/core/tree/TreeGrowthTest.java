package io.tvs.core.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.CountEvidence;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.TreeGroup;
import io.tvs.core.Fixtures;
import io.tvs.core.choose.Proposal;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeGrowthTest {
  private static Partition clusters(Tree tree) {
    return Cut.of(tree).result().partition();
  }

  /**
   * Two lineages. The second has two types, which thirty factors of the first hide from the root.
   */
  private static Matrix hidden() {
    Matrix factors = Fixtures.cloud(700, 30, 3);
    return Fixtures.table(
        700,
        80,
        (i, j, x) ->
            x
                + (i < 600
                    ? j < 60 ? 3 * factors.get(i, j / 2) : 0
                    : j >= 70 ? 12 : j >= 60 && i >= 650 ? 2.5 : 0));
  }

  @Test
  void aPartIsSearchedAgainOnItsOwnFeatures() {
    Tree tree = Fixtures.grow(Fixtures.sampler(hidden(), 2, true));
    assertEquals(Fixtures.blocks(600, 50, 50), clusters(tree));
    assertEquals(
        List.of(0, 1),
        tree.root().splits().stream().map(split -> split.division().group().depth()).toList());
    assertEquals(
        List.of(Proposal.Source.GAPS, Proposal.Source.GAPS),
        tree.root().splits().stream().map(Split::source).toList());
  }

  @Test
  void aFirstSplitIntoTheKGivenIsFinal() {
    assertEquals(1, Fixtures.grow(Fixtures.sampler(hidden(), 2, false)).root().splits().size());
  }

  @Test
  void typesTooSmallForAGapAreSplitBeforeALargeOneIsHalved() {
    Partition truth = Fixtures.blocks(500, 60, 9, 8);
    Tree tree =
        Fixtures.grow(
            Fixtures.sampler(
                Fixtures.underAFactor(
                    577,
                    60,
                    (i, j, x) -> x + (j / 5 == truth.label(i) ? 5 : j >= 50 && i >= 560 ? 9 : 0)),
                4,
                false));
    assertEquals(truth, clusters(tree));
    assertEquals(
        1,
        tree.root().splits().stream()
            .filter(split -> split.source() == Proposal.Source.BISECTION)
            .count());
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 9})
  void anyKIsReachedBySplittingLeaves(int k) {
    Cut cut =
        Cut.of(
            Fixtures.grow(
                Fixtures.sampler(Fixtures.types(Fixtures.blocks(40, 40, 40), 60, 8), k, false)));
    assertEquals(k, cut.tree().root().leaves().size());
    assertEquals(k, cut.result().partition().clusters());
    assertEquals(OptionalInt.of(3), cut.supported());
  }

  @Test
  void guidedClassesThatNoGapSeparatesAreSplitWithinTheirPart() {
    Partition truth = Fixtures.blocks(150, 150, 150, 150);
    Matrix data =
        Fixtures.underAFactor(
            600, 60, (i, j, x) -> x + (j / 5 != truth.label(i) ? 0 : i < 300 ? 0.9 : 9));
    int[] guides =
        IntStream.range(0, 600).map(i -> i % 10 == 0 && i < 450 ? truth.label(i) : -1).toArray();
    Tree tree = Fixtures.grow(Fixtures.sampler(data, 3, false, guides));
    assertEquals(
        List.of(Proposal.Source.GAPS, Proposal.Source.PILOTS),
        tree.root().splits().stream().map(Split::source).toList());
    assertTrue(
        Scores.accuracy(
                Fixtures.blocks(150, 150, 150), Balanced.among(clusters(tree), Vectors.range(450)))
            > 0.9);
  }

  @Test
  void theLevelsOfATreeLeadUpToTheChosenK() {
    Clustering result = Fixtures.builder().chooseClusters().build().fit(Dataset.of(hidden()));
    assertEquals(List.of(2, 3), result.counts().stream().map(CountEvidence::clusters).toList());
    assertEquals(Fixtures.blocks(600, 100), result.counts().get(0).partition().orElseThrow());
    assertEquals(result.partition(), result.counts().get(1).partition().orElseThrow());

    assertTrue(result.counts().get(0).score() > result.counts().get(1).score());
    assertEquals(
        List.of(700, 600, 100, 50, 50), result.tree().stream().map(TreeGroup::size).toList());
  }
}
