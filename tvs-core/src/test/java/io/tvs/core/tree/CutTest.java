package io.tvs.core.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Selection;
import io.tvs.core.Fixtures;
import io.tvs.core.choose.Proposal;
import io.tvs.core.judge.Contenders;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.Group;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutTest {
  /** Rows 0 to 599 are one cloud, sorted along it, and the next 60 a type far from it. */
  private static final Matrix LINE =
      Fixtures.column(
          DoubleStream.concat(
                  Arrays.stream(Fixtures.cloud(600, 1, 1).values()).sorted(),
                  Arrays.stream(Fixtures.cloud(60, 1, 2).values()).map(x -> x + 20))
              .toArray());

  private static Node split(
      Group group, Proposal.Source source, int from, Partition parts, Function<Group, Node> last) {
    int[] ids = IntStream.range(from, from + parts.samples()).toArray();
    Projection identity = Projection.onto(new int[] {0}, LINE.moments(Workers.serial()));
    Matrix points = identity.apply(RowSubset.of(LINE, ids), Workers.serial());
    Division division =
        Split.keeping(group, ids, Vectors.ones(ids.length), identity, points, parts);
    MethodResult result = MethodResult.of(parts, Selection.of(new int[] {0}, 1), identity);
    List<Node> children =
        division.parts().stream()
            .map(part -> part.part() + 1 < parts.clusters() ? leaf(part) : last.apply(part))
            .toList();
    return new Node(
        group,
        Optional.of(new Split(division, source, "the start", ids, points, result, 0.01, Map.of())),
        children,
        Optional.empty());
  }

  private static Node leaf(Group group) {
    return new Node(group, Optional.empty(), List.of(), Optional.empty());
  }

  /**
   * The first split cuts the cloud after some rows, and the second takes the far type from the
   * rest.
   */
  private static Cut cut(
      Proposal.Source first, int rows, Proposal.Source second, int clusters, boolean free) {
    Node root =
        split(
            Group.ALL,
            first,
            0,
            Fixtures.blocks(rows, 660 - rows),
            rest -> split(rest, second, rows, Fixtures.blocks(600 - rows, 60), CutTest::leaf));
    return Cut.of(
        new Tree(
            Fixtures.sampler(LINE, clusters, free),
            root,
            root.split().orElseThrow().result(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Contenders.NONE));
  }

  @Test
  void aCloudThatAGapSplitCutIsJoinedAgainWhenKIsFree() {
    Cut cut = cut(Proposal.Source.GAPS, 300, Proposal.Source.GAPS, 2, true);
    assertEquals(Fixtures.blocks(600, 60), cut.result().partition());
    assertArrayEquals(new int[] {0, 0, 1}, cut.owners());
    assertEquals(OptionalInt.empty(), cut.supported());
    assertEquals(
        List.of(1, 1),
        Branch.of(cut).children().stream().map(child -> child.clusters().length).toList());
  }

  @Test
  void thePartsOfThePilotsStayApartThoughNoGapSeparatesThem() {
    MethodResult result = cut(Proposal.Source.PILOTS, 300, Proposal.Source.GAPS, 2, true).result();
    assertTrue(Scores.accuracy(Fixtures.blocks(300, 300, 60), result.partition()) > 0.98);
    assertEquals("2", result.details().get("splits"));
  }

  @Test
  void whatWasSplitOffOneOfThemMayStillBeAFragmentOfAnother() {
    assertEquals(
        Fixtures.blocks(600, 60),
        cut(Proposal.Source.PILOTS, 560, Proposal.Source.GAPS, 2, true).result().partition());
  }

  @Test
  void aGivenKIsKeptAndABisectionHasNoEvidence() {
    assertEquals(
        Fixtures.blocks(600, 60),
        cut(Proposal.Source.GAPS, 300, Proposal.Source.GAPS, 2, false).result().partition());
    Cut three = cut(Proposal.Source.BISECTION, 300, Proposal.Source.GAPS, 3, false);
    assertEquals(3, three.result().partition().clusters());
    assertEquals(OptionalInt.of(2), three.supported());
  }

  @Test
  void aBranchKnowsWhichOfItsChildrenHoldsEachCluster() {
    Branch top = Branch.of(cut(Proposal.Source.PILOTS, 300, Proposal.Source.GAPS, 2, true));
    assertArrayEquals(new int[] {0, 1, 1}, top.parts(3));
    assertEquals(List.of(2, 3), top.children().get(1).numbers());
  }

  @Test
  void theOriginNamesTheGapsOnlyIfTheyFollowedAnotherProposal() {
    assertEquals(
        "the start, then gaps",
        cut(Proposal.Source.PILOTS, 300, Proposal.Source.GAPS, 2, true).origin());
    assertEquals(
        "the start", cut(Proposal.Source.GAPS, 300, Proposal.Source.GAPS, 2, true).origin());
  }
}
