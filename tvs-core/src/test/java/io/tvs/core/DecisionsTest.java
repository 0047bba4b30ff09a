package io.tvs.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.RewardTest;
import io.tvs.numerics.Scores;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Decisions of the default method that only a whole fit shows. */
class DecisionsTest {
  private static SparseClustering.Builder builder() {
    return SparseClustering.builder().threads(1);
  }

  /** Each cluster raises its own five features, under a factor that moves them all. */
  private static Matrix types(Partition truth, int features, double shift) {
    Matrix factor = Fixtures.cloud(truth.samples(), 1, 2);
    return Fixtures.table(
        truth.samples(),
        features,
        (i, j, x) -> x + 0.5 * factor.get(i, 0) + (j / 5 == truth.label(i) ? shift : 0));
  }

  @Test
  void guidesThatCutAcrossAGapWin() {
    int n = 2400;
    Matrix data =
        Fixtures.table(
            n,
            60,
            (i, j, x) ->
                x
                    + 0.4 * Math.sin(i * 7.0)
                    + (j < 10 ? 4 * (i % 2) : j < 30 ? 1.6 * (i / 2 % 2) : 0));
    List<String> guides =
        IntStream.range(0, n).mapToObj(i -> i < 40 ? "class " + i / 2 % 2 : "").toList();
    Partition found =
        builder()
            .guideColumn("known")
            .build()
            .fit(Dataset.of(data).withMetadata("known", guides))
            .partition();
    assertTrue(
        Scores.accuracy(found, Partition.of(IntStream.range(0, n).map(i -> i / 2 % 2).toArray()))
            > 0.9);
  }

  @Test
  void aPanelOfNoiseIsScoredOnRowsThatDidNotChooseIt() {
    RewardTest everything =
        new RewardTest() {
          @Override
          public String id() {
            return "everything";
          }

          @Override
          public String description() {
            return "Rewards every feature";
          }

          @Override
          public Session open(Context context) {
            return request -> new double[request.features().length];
          }
        };
    Clustering result =
        builder()
            .plugin(everything)
            .reward("everything")
            .set("auto.choice", "variance")
            .maxFeatures(8)
            .build()
            .fit(Dataset.of(Fixtures.cloud(45, 900, 3)));
    // Eight of 900 features part the rows that chose them perfectly.
    assertTrue(result.steering().panel().get(7).recovered() < 0.6, result.steering().toString());
  }

  @Test
  void communitiesAlongACurveAreNotJoinedForWantOfAGap() {
    // A curve of 1200 rows, and far from it types of 42 and 14 that are close to each other.
    Matrix data =
        Fixtures.table(
            1256,
            40,
            (i, j, x) ->
                x
                    + (i < 1200
                        ? j < 20 ? 6 * Math.sin((1 + j / 4) * i * Math.PI / 1200 + j) : 0
                        : j >= 35 ? (i % 4 == 1 ? 3.2 : 0) : j >= 20 ? 30 : 0));
    Partition found = builder().chooseClusters().build().fit(Dataset.of(data)).partition();
    assertTrue(found.clusters() > 5, found.toString());
    assertNotEquals(found.label(1200), found.label(1201));
  }

  @Test
  void clustersWithGapsBetweenThemAreNotJoinedWhenKIsFree() {
    Partition truth = Fixtures.blocks(900, 700, 500, 300);
    assertEquals(
        truth, builder().chooseClusters().build().fit(Dataset.of(types(truth, 60, 4))).partition());
  }
}
