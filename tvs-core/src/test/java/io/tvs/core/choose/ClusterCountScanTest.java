package io.tvs.core.choose;

import static io.tvs.core.Fixtures.cloud;
import static io.tvs.core.Fixtures.embeddings;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterCountScanTest {
  private static ClusterCountScan scan(Matrix points, int most) {
    return new ClusterCountScan(embeddings(points, Preprocessing.NONE, 2), most, new Seed(1));
  }

  @Test
  void modularityCountsInFullTheLikelihoodThreeTenthsAndEachClusterHasAPrice() {
    // A judge's score of 3.5 with a likelihood of 2 holds 1.5 of modularity.
    assertEquals(1.5 + 0.3 * 2 - 0.29 * 4, ClusterCountScan.score(3.5, 2, 4), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"17, false", "18, true"})
  void nineGapsInTenMustBeDistinct(int distinct, boolean clean) {
    assertEquals(
        clean,
        ClusterCountScan.areNearlyAllDistinct(
            IntStream.range(0, 20).mapToObj(g -> new Gap(1, 2, g < distinct ? 1 : -1)).toList()));
  }

  /** Clusters of 12 samples have gaps between them, and those of 4 are too small to show any. */
  @ParameterizedTest
  @CsvSource({"12, true", "4, false"})
  void aLargerKBeatsTheBestScoreOnlyIfGapsPartItsClusters(int each, boolean wins) {
    Matrix points = cloud(24 * each, 2, 1);
    for (int i = 0; i < points.rows(); i++) {
      points.add(i, 0, 60 * (i % 6));
      points.add(i, 1, 60 * (i % 24 / 6));
    }
    ClusterCountScan scan = scan(points, 24);
    ClusterCountScan.Rung best =
        Collections.max(scan.rungs(), Comparator.comparingDouble(ClusterCountScan.Rung::score));
    assertTrue(best.clusters() < 24);
    assertEquals(24, scan.rungs().get(scan.rungs().size() - 1).clusters());
    assertEquals(wins ? 24 : best.clusters(), scan.chosen().clusters());
  }
}
