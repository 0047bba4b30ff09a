package io.tvs.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.numerics.Scores;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Decisions of the default method that only a whole fit shows. */
class DecisionsTest {
  private static SparseClustering.Builder builder() {
    return SparseClustering.builder().threads(1);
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

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6})
  void oneColumnOfCategoriesDoesNotOverruleClustersInNumbers(double copying) {
    Partition truth = Partition.of(IntStream.range(0, 400).map(i -> i % 4).toArray());
    SplittableRandom random = new SplittableRandom(1);
    int[] levels =
        IntStream.range(0, 400)
            .map(i -> random.nextDouble() < copying ? i % 4 : random.nextInt(4))
            .toArray();
    Matrix values =
        Fixtures.table(
            400,
            36,
            (i, j, x) -> j >= 32 ? levels[i] == j - 32 ? 1 : 0 : x + (j / 8 == i % 4 ? 2.2 : 0));
    List<String> names = List.of("a", "b", "c", "d");
    Dataset data =
        Dataset.of(values)
            .withFeatureNames(
                IntStream.range(0, 36)
                    .mapToObj(j -> j < 32 ? "f" + j : Dataset.indicator("kind", names.get(j - 32)))
                    .toList())
            .withCategories(Map.of("kind", names));
    assertTrue(
        Scores.accuracy(truth, builder().chooseClusters().build().fit(data).partition()) > 0.99);
    assertTrue(
        Scores.accuracy(
                truth,
                builder().clusters(4).set("auto.divide", "false").build().fit(data).partition())
            > 0.99);
  }

  @Test
  void theRecordedSolverAutoIsAccepted() {
    assertEquals(
        "auto",
        builder()
            .set("solver", "auto")
            .build()
            .fit(Dataset.of(Fixtures.cloud(20, 3, 1)))
            .run()
            .settings()
            .get("solver"));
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
        truth,
        builder()
            .chooseClusters()
            .build()
            .fit(Dataset.of(Fixtures.types(truth, 60, 4)))
            .partition());
  }
}
