package io.tvs.core.choose.guide;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.Fixtures;
import io.tvs.core.judge.Judge;
import io.tvs.core.prepare.GuideColumn;
import io.tvs.core.rows.Guides;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class GuidesTest {
  private static final LinearAlgebra.Kernels KERNELS = Fixtures.context(Map.of()).kernels();

  private static GuideColumn column(String... values) {
    return GuideColumn.of(
        Dataset.of(Matrix.zeros(values.length, 1)).withMetadata("type", List.of(values)),
        "type",
        OptionalInt.of(3));
  }

  @Test
  void aClassNamesASecondClusterOnlyFromTwoGuides() {
    Partition clusters = Fixtures.blocks(3, 2, 2);
    GuideColumn one = column("a", "a", "a", "b", "NA", "a", "");
    assertEquals(List.of("a", "b", ""), one.clusterNames(clusters));
    assertArrayEquals(new int[] {5}, one.contradicted(clusters));
    assertEquals(
        List.of("a", "b", "a"), column("a", "a", "a", "b", "", "a", "a").clusterNames(clusters));
  }

  @Test
  void aVoterWeighsByItsGuidesAndTwiceItsScore() {
    Guides guides = new Guides(new int[] {0, 1, 2, 3}, new int[] {0, 0, 1, 1});
    List<Judge.Judged> voters =
        List.of(
            new Judge.Judged(new Candidate("", Partition.of(0, 0, 1, 1)), 0),
            new Judge.Judged(new Candidate("", Partition.of(0, 1, 0, 1)), 0.5));
    // The weights are e⁴ for four guides right, and e³ for two.
    assertEquals((Math.E + 0.5) / (Math.E + 1), Vote.of(voters, guides).share(), 1e-12);
  }

  @Test
  void aGuideThatIsLeftOutGivesItsVotersNoWeight() {
    Guides guides = new Guides(new int[] {0, 1, 2, 3}, new int[] {0, 0, 1, 1});
    Matrix leftOut =
        Vote.of(
                List.of(
                    new Judge.Judged(new Candidate("", Partition.of(0, 0, 1, 1)), 0),
                    new Judge.Judged(new Candidate("", Partition.of(0, 1, 1, 1)), 0)),
                guides)
            .scores()
            .leftOut();
    // The voters differ on the second guide alone, so without it they weigh the same.
    assertEquals(leftOut.get(1, 0), leftOut.get(1, 1), 1e-12);
    assertEquals(2 * leftOut.get(1, 0), leftOut.get(0, 0), 1e-12);
  }

  @Test
  void theVoteFadesWithErrorsAndWithMoreGuides() {
    assertEquals(1.5, GuidedStart.voteWeight(1, 2), 1e-12);
    assertEquals(1.5 / 16, GuidedStart.voteWeight(0.5, 3), 1e-12);
    assertEquals(0.3, GuidedStart.voteWeight(1, 15), 1e-12);
  }

  @Test
  void twoGuidesScoreAsTheClosedFormSays() {
    ClassScores scores =
        KernelRidge.regress(
            Matrix.of(new double[] {1, 0.4}, new double[] {0.4, 1}),
            new Guides(new int[] {0, 1}, new int[] {0, 1}),
            KERNELS);
    // Left out, the first guide sees only the second's −1/2, through 0.4 / (1 + 0.1).
    assertEquals(-0.5 * 0.4 / 1.1, scores.leftOut().get(0, 0), 1e-9);
    assertEquals(0.5 * 0.6 / 0.7, scores.all().get(0, 0), 1e-9);
  }

  @Test
  void guidesAreRenumberedAmongSomeRowsOrClasses() {
    Guides guides = Guides.of(new int[] {2, -1, 0, 1, -1, 2});
    Guides some = guides.among(new int[] {1, 3, 4, 5});
    assertArrayEquals(new int[] {1, 3}, some.rows());
    assertArrayEquals(new int[] {1, 2}, some.classes());
    Guides kept = guides.ofClasses(new int[] {0, 2});
    assertArrayEquals(new int[] {0, 2, 5}, kept.rows());
    assertArrayEquals(new int[] {1, 0, 1}, kept.classes());
  }

  @Test
  void aClusterIsLedByItsCommonestClassIfItHasAGuide() {
    assertArrayEquals(
        new int[] {1, 0, -1},
        Guides.of(new int[] {0, 1, 1, 0, 0, 1, -1}).leaders(Fixtures.labels(3, 3, 1)));
  }
}
