package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Prediction;
import io.tvs.api.SiblingMarker;
import io.tvs.api.TreeGroup;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.RewardTest;
import io.tvs.core.SparseClustering;
import io.tvs.io.HtmlReport;
import io.tvs.io.ResultFiles;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many clusters of very unequal sizes, in lineages. */
class DivisionTest {
  private static final int LINEAGES = 3;
  private static final int EACH = 4;
  private static final int K = LINEAGES * EACH;

  /** Each lineage has types of 1000, 250, 80 and 30 samples. */
  private static final Partition TRUTH =
      Partition.of(
          IntStream.range(0, K)
              .flatMap(c -> IntStream.range(0, new int[] {1000, 250, 80, 30}[c % EACH]).map(i -> c))
              .toArray());

  private static final Dataset DATA = draw(1);
  private static final Clustering FREE =
      SparseClustering.builder().chooseClusters().threads(2).build().fit(DATA);

  /** A lineage raises 30 features and a type 10 more, under two factors that move them all. */
  private static Dataset draw(long seed) {
    Matrix data = Fixtures.gaussian(TRUTH.samples(), 300, seed);
    Matrix factors = Fixtures.gaussian(TRUTH.samples(), 2, seed + 50);
    for (int i = 0; i < data.rows(); i++) {
      int type = TRUTH.label(i);
      for (int j = 0; j < data.columns(); j++) {
        data.add(
            i,
            j,
            (j / 30 == type / EACH ? 8 : 0)
                + (j / 10 == 10 + type ? 2.6 : 0)
                + 0.4 * factors.get(i, j % 2));
      }
    }
    return Dataset.of(data);
  }

  @Test
  void everyTypeIsFoundWithKAndWithout() {
    assertEquals(TRUTH, FREE.partition());
    assertEquals(TRUTH, Samples.fit(DATA.matrix(), K).partition());
    assertTrue(FREE.gaps().stream().allMatch(Gap::distinct));
    assertEquals(List.of(), FREE.warnings());
    assertTrue(FREE.run().details().get("certificate_covers").startsWith("the first split"));
  }

  @Test
  void aSmallerKGivesTheLineages() {
    assertEquals(
        Partition.of(Arrays.stream(TRUTH.labels()).map(c -> c / EACH).toArray()),
        Samples.fit(DATA.matrix(), LINEAGES).partition());
  }

  @Test
  void aLargerKLeavesLargeTypesWholeAndSaysHowManyHadEvidence() {
    Clustering result = Samples.fit(DATA.matrix(), K + 2);
    assertEquals(K + 2, result.partition().clusters());
    assertTrue(Scores.adjustedRand(TRUTH, result.partition()) > 0.97);
    assertTrue(result.warnings().stream().anyMatch(text -> text.startsWith("Only 12 of the 14")));
  }

  @Test
  void threadsChangeNothing() {
    Clustering serial = SparseClustering.builder().chooseClusters().threads(1).build().fit(DATA);
    assertEquals(FREE, serial);
  }

  @Test
  void theModelLabelsNewSamplesAndKnowsRareTypes() {
    Prediction later = FREE.model().predict(draw(2));
    assertTrue(Scores.accuracy(TRUTH, Partition.of(later.labels())) > 0.998);
    assertTrue(
        Arrays.stream(TRUTH.members(EACH - 1))
                .filter(i -> later.flags().get(i) != Flag.NONE)
                .count()
            <= 2);
  }

  @Test
  void theTreeHoldsEveryClusterOnceAndNamesItsOwnFeatures() {
    List<TreeGroup> tree = FREE.tree();
    assertEquals(TRUTH.samples(), tree.get(0).size());
    for (TreeGroup group : tree) {
      int below =
          tree.stream()
              .filter(child -> child.parent() == group.number())
              .mapToInt(TreeGroup::size)
              .sum();
      assertEquals(group.clusters().size() == 1 ? 0 : group.size(), below);
    }
    for (SiblingMarker marker : FREE.siblingMarkers()) {
      assertEquals((marker.cluster() - 1) / EACH, (marker.sibling() - 1) / EACH);
      int column = DATA.featureNames().indexOf(marker.feature());
      assertEquals(
          9 + (marker.effectSize() > 0 ? marker.cluster() : marker.sibling()), column / 10);
    }
    assertTrue(FREE.counts().get(0).clusters() < K);
    assertEquals(K, FREE.counts().get(FREE.counts().size() - 1).clusters());
  }

  @Test
  void thePictureKeepsEachClusterTogether() {
    assertEquals("neighbours", FREE.run().details().get("picture"));
    Matrix places = FREE.coordinates();
    int[] nearest = Points.nearest(places, Points.centres(places, TRUTH));
    assertTrue(Scores.accuracy(TRUTH, Partition.of(nearest)) > 0.95);
  }

  @Test
  void theRewardTestDecidesEverySplit() {
    RewardTest even =
        new RewardTest() {
          @Override
          public String id() {
            return "even";
          }

          @Override
          public String description() {
            return "Rewards even columns";
          }

          @Override
          public Session open(Context context) {
            return request -> Arrays.stream(request.features()).mapToDouble(j -> j % 2).toArray();
          }
        };
    Clustering result =
        SparseClustering.builder().clusters(K).plugin(even).reward("even").build().fit(DATA);
    assertTrue(
        result.features().stream()
            .allMatch(feature -> feature.selected() == (feature.column() % 2 == 0)));
  }

  @Test
  void theTreeIsWrittenAndDrawn(@TempDir Path folder) throws IOException {
    ResultFiles.write(FREE, folder);
    assertEquals(
        FREE.tree().stream().map(group -> Integer.toString(group.size())).toList(),
        Cli.column(folder.resolve("tree.csv"), 2));
    assertTrue(HtmlReport.of(FREE, "types").contains("<h2>The tree</h2>"));
  }
}
