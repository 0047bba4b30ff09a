package io.tvs.core.judge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.spi.Candidate;
import io.tvs.core.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContendersTest {
  private static Judge.Judged judged(int first, double score) {
    return new Judge.Judged(new Candidate("", Fixtures.blocks(first, 100 - first)), score);
  }

  @Test
  void aScoreThatIsOneStandardErrorLowerWeighsLessByAFactorOfE() {
    Contenders near = Contenders.of(List.of(judged(50, 1), judged(60, 0.9), judged(70, 0)));
    double second = 1 / (1 + Math.E);
    assertArrayEquals(new double[] {1 - second, second}, near.weights(), 1e-12);
    double[] support = near.support(Fixtures.blocks(50, 50));
    assertArrayEquals(
        new double[] {1, 1 - second, 1},
        new double[] {support[49], support[55], support[60]},
        1e-12);
  }

  @Test
  void theCentralCandidateWinsOnlyWhereTheScoresAreClose() {
    assertEquals(
        2,
        Contenders.of(List.of(judged(10, 1), judged(58, 0.99), judged(55, 0.99), judged(52, 0.99)))
            .central());
    assertEquals(
        0,
        Contenders.of(List.of(judged(10, 2), judged(58, 0.99), judged(55, 0.99), judged(52, 0.99)))
            .central());
  }
}
