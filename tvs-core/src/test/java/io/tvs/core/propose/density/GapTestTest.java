package io.tvs.core.propose.density;

import static io.tvs.core.Fixtures.context;
import static io.tvs.core.Fixtures.labels;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Between two heaps of m tied points, the dip's evidence is m log 9. */
class GapTestTest {
  private static final LinearAlgebra.Kernels KERNELS = context(Map.of()).kernels();

  private static Matrix heaps(Labels partition, double... places) {
    return Fixtures.column(
        Arrays.stream(partition.toArray()).mapToDouble(c -> places[c]).toArray());
  }

  private static double allowed(int each) {
    return each * Math.log(9) - 2.7 - 70.0 / (2 * each);
  }

  @ParameterizedTest
  @CsvSource({"4, false", "5, true"})
  void aGapNeedsMoreEvidenceThanASmallCloudGives(int each, boolean distinct) {
    Labels partition = labels(each, each);
    Gap gap = GapTest.of(heaps(partition, 3, 4), Optional.empty(), partition, KERNELS).get(0);
    assertEquals(allowed(each), gap.evidence(), 1e-9);
    assertEquals(distinct, gap.distinct());
  }

  @Test
  void neighboursAreLinkedByTheShortestTree() {
    Labels partition = labels(2, 2, 2, 2);
    assertEquals(
        List.of("1-3", "2-4", "3-4"),
        GapTest.of(heaps(partition, 0, 100, 10, 13), Optional.empty(), partition, KERNELS).stream()
            .map(gap -> gap.first() + "-" + gap.second())
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"4, false", "5, true"})
  void aSecondComponentNeedsTenSamplesAndCostsAHalf(int each, boolean used) {
    Labels partition = labels(each, each);
    Matrix scores = Matrix.zeros(2 * each, 2);
    for (int i = 0; i < scores.rows(); i++) {
      scores.set(i, 0, 10 * (i % each));
      scores.set(i, 1, partition.label(i));
    }
    assertEquals(
        allowed(each) - (used ? 0.5 : each * Math.log(9)),
        GapTest.of(scores, Optional.empty(), partition, KERNELS).get(0).evidence(),
        1e-9);
  }

  @Test
  void theLineIsFishersAndNotThatBetweenTheCentres() {
    // Both clusters are stretched along the diagonal, and only x − y parts them cleanly.
    Labels partition = labels(10, 10);
    Matrix scores = Matrix.zeros(20, 2);
    for (int i = 0; i < 20; i++) {
      scores.set(i, 0, i % 10 + partition.label(i));
      scores.set(i, 1, i % 10);
    }
    assertEquals(
        allowed(10) - 0.5,
        GapTest.of(scores, Optional.empty(), partition, KERNELS).get(0).evidence(),
        1e-9);
  }

  @Test
  void aHeldOutLineFindsWhatTheComponentsMissAtTheCostOfFourDimensions() {
    Labels partition = labels(10, 10);
    Matrix distances = Matrix.zeros(20, 2);
    for (int i = 0; i < 20; i++) {
      distances.set(i, partition.label(i), i);
      distances.set(i, 1 - partition.label(i), i + 1);
    }
    Matrix blind = Fixtures.column(IntStream.range(0, 20).mapToDouble(i -> i % 10).toArray());
    assertEquals(
        allowed(10) - 2,
        GapTest.of(blind, Optional.of(distances), partition, KERNELS).get(0).evidence(),
        1e-9);
    assertEquals(
        allowed(10),
        GapTest.of(heaps(partition, 0, 1), Optional.of(distances), partition, KERNELS)
            .get(0)
            .evidence(),
        1e-9);
  }
}
