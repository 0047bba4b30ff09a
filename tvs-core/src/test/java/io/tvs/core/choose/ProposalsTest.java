package io.tvs.core.choose;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.core.Fixtures;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.Sample;
import io.tvs.core.tree.GroupSampler;
import io.tvs.core.tree.TreeSettings;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProposalsTest {
  private static Proposals of(Matrix data, int clusters, boolean free, int... guides) {
    GroupSampler sampler = Fixtures.sampler(data, clusters, free, guides);
    Embedding embedding = Fixtures.embeddings(data, Preprocessing.NONE, clusters);
    TreeSettings settings = Fixtures.settings(sampler);
    return new Proposals(
        new GroupSample(
            Group.ALL,
            new Sample(Vectors.range(data.rows()), data, data.rows()),
            embedding,
            sampler.on(embedding.sketch(), clusters, new Seed(1)),
            sampler.guides()),
        sampler.target(),
        settings.pilots(),
        settings.preference());
  }

  /** Two halves differ in features 0 to 9, and odd and even rows less in features 10 to 19. */
  private static Matrix crossed(int features, double second) {
    return Fixtures.table(
        120, features, (i, j, x) -> x + (j < 10 ? 4 * (i / 60) : j < 20 ? second * (i % 2) : 0));
  }

  private static int[] byParity(int count) {
    return IntStream.range(0, 120).map(i -> i % 60 < count ? i % 2 : -1).toArray();
  }

  @Test
  void clearTypesUnderAFactorAreCloudsWithWideGaps() {
    Partition truth = Fixtures.blocks(450, 60, 30);
    Proposals found = of(Fixtures.types(truth, 60, 8), 3, false);
    assertEquals(3, found.gapParts());
    assertTrue(
        found.partsAreClouds()
            && found.partsEndInClouds()
            && found.gapsAreWide()
            && found.gapsFollowGuides());
    assertFalse(found.noiseIsIndependent());
    Proposal start = found.choose().orElseThrow();
    assertEquals(Proposal.Source.GAPS, start.source());
    // The loop sees a third of 400 rows of the large type, and each stands for its share of 450.
    assertArrayEquals(new int[] {133, 60, 30}, start.start().partition().sizes());
    assertEquals(450.0 / 133, start.weights()[0], 1e-12);
    assertEquals(540, Vectors.sum(start.weights()), 1e-9);
    assertTrue(start.hasGaps().getAsBoolean());
  }

  @Test
  void underIndependentNoiseASparseStartThatNestsWithTheGapsIsTaken() {
    Proposals found = of(crossed(300, 0), 2, false);
    assertEquals(2, found.pilotParts());
    assertTrue(found.noiseIsIndependent() && found.pilotIsSparse() && found.pilotHonoursGaps());
    assertEquals(Proposal.Source.PILOTS, found.choose().orElseThrow().source());
  }

  @Test
  void aCurveIsNoCloud() {
    Matrix rings =
        Fixtures.table(
            400,
            3,
            (i, j, x) -> 0.03 * x + (j == 0 ? Math.cos(i) : j == 1 ? Math.sin(i) : 9 * (i / 200)));
    Proposals found = of(rings, 2, false);
    assertEquals(2, found.gapParts());
    assertFalse(found.partsAreClouds() || found.partsEndInClouds());
  }

  @Test
  void oneCloudHasNoGapAndOffersOnlyABisectionThatLoses() {
    Proposals found = of(Fixtures.cloud(200, 5, 1), 2, false);
    assertEquals(1, found.gapParts());
    long clear =
        IntStream.range(0, 20)
            .filter(
                seed ->
                    of(Fixtures.cloud(200, 5, seed), 2, false)
                        .choose()
                        .orElseThrow()
                        .hasGaps()
                        .getAsBoolean())
            .count();
    assertTrue(clear <= 2, clear + " of 20 clouds");
    Proposals.Fallback halves = found.fallback().orElseThrow();
    assertTrue(halves.gain() < 0);
    assertFalse(halves.proposal().hasGaps().getAsBoolean());
  }

  @Test
  void guidesAcrossTheGapsLeadToTheWeakerStructure() {
    Proposals found = of(crossed(300, 1.5), 2, false, byParity(8));
    assertFalse(found.gapsFollowGuides() || found.pilotHonoursGaps());
    Partition parity = Partition.of(IntStream.range(0, 120).map(i -> i % 2).toArray());
    assertTrue(Scores.accuracy(parity, found.choose().orElseThrow().start().partition()) > 0.95);
    assertTrue(found.pilotIsSparse());
  }

  @Test
  void aSparseStartThatFitsTheGuidesStands() {
    int[] guides =
        IntStream.range(0, 120).map(i -> i == 5 ? 1 : i % 60 < 5 ? i / 60 : -1).toArray();
    Starts starts = of(crossed(300, 0), 2, false, guides).starts();
    assertEquals(Fixtures.blocks(60, 60), starts.best().partition());
    assertEquals(10.0 / 11, starts.guideAccuracy().orElseThrow(), 1e-12);
  }

  @Test
  void inANarrowTableTheGuidesAndTheCandidatesMakeTheStart() {
    assertEquals(
        "the guides and the candidates",
        of(crossed(20, 1.5), 2, false, byParity(8)).starts().best().origin());
  }

  @ParameterizedTest
  @CsvSource({"12, false", "40, true"})
  void aHiddenClusterHasAtLeastTwentyRows(int size, boolean hidden) {
    assertEquals(
        hidden,
        of(Fixtures.table(200, 300, (i, j, z) -> z + (i < size && j < 12 ? 3 : 0)), 2, false)
            .hidesSparseClusters());
  }
}
