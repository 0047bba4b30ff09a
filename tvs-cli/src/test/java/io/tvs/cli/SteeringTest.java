package io.tvs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.PanelStep;
import io.tvs.api.Partition;
import io.tvs.core.SparseClustering;
import io.tvs.model.fitted.FittedModel;
import io.tvs.numerics.Scores;
import io.tvs.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Guides, a budget of features and resamples. */
class SteeringTest {
  private static final Dataset THREE = Dataset.of(Samples.blocks(150, 200, 3, 3, 1));

  @TempDir Path folder;

  private static Dataset guided(Dataset data, int guides, IntFunction<String> name) {
    return data.withMetadata(
        "type",
        IntStream.range(0, data.samples()).mapToObj(i -> i < guides ? name.apply(i) : "").toList());
  }

  private static SparseClustering.Builder builder(int k) {
    return SparseClustering.builder().clusters(k);
  }

  private static String refusal(SparseClustering.Builder builder, Dataset data) {
    return assertThrows(InputException.class, () -> builder.build().fit(data)).getMessage();
  }

  @Test
  void guidesPickTheWeakerOfTwoSplitsAndNameIt() {
    Matrix data = Fixtures.gaussian(160, 300, 2);
    for (int i = 0; i < 160; i++) {
      for (int j = 0; j < 20; j++) {
        data.add(i, j, 3 * (i / 2 % 2));
        data.add(i, 20 + j, 1.6 * (i % 2));
      }
    }
    assertTrue(Samples.accuracy(Samples.fit(data, 2), 2) < 0.6);
    Clustering result =
        builder(2)
            .guideColumn("type")
            .build()
            .fit(guided(Dataset.of(data), 16, i -> i % 2 == 0 ? "even" : "odd"));
    assertTrue(Samples.accuracy(result, 2) > 0.97);
    assertEquals(List.of("even", "odd"), result.model().names());
    assertTrue(
        result.features().stream().limit(10).allMatch(feature -> feature.column() / 20 == 1));
  }

  @Test
  void aWrongGuideIsNamedAndAClassWithNoGuideIsNot() {
    Clustering result =
        builder(3)
            .guideColumn("type")
            .build()
            .fit(guided(THREE, 30, i -> i % 3 == 2 ? "" : i % 3 == 0 && i != 6 ? "a" : "b"));
    assertEquals(Samples.truth(150, 3), result.partition());
    assertEquals(List.of("a", "b", ""), result.model().names());
    assertEquals(0.95, result.steering().guideAccuracy().orElseThrow(), 1e-9);
    assertTrue(result.warnings().stream().anyMatch(text -> text.contains("s7 (b, in cluster 1)")));
  }

  @Test
  void aPanelIsAllThatTheModelReadsAndTheClustersStay() {
    Clustering result = builder(3).maxFeatures(4).build().fit(THREE);
    assertEquals(Samples.truth(150, 3), result.partition());
    assertEquals(4, result.selectedFeatures().size());
    assertEquals(Set.copyOf(result.selectedFeatures()), Set.copyOf(result.model().features()));
    assertEquals(
        result.model().features(), FittedModel.partsOf(result.model()).familiarity().features());
    // The model gives the panel's own labels, and remembers no row.
    double agreement =
        Scores.accuracy(result.partition(), Partition.of(result.model().predict(THREE).labels()));
    assertTrue(agreement > 0.9 && agreement < 1, "agreement " + agreement);
    List<PanelStep> steps = result.steering().panel();
    // One feature marks one cluster of three, and cannot tell the other two apart.
    assertTrue(steps.get(0).recovered() < 0.55 && steps.get(3).recovered() > 0.75);
  }

  @Test
  void resamplesTellClustersFromSlicesOnAnyThreads() {
    Clustering clear = builder(3).resamples(5).threads(2).build().fit(THREE);
    assertEquals(1, clear.steering().stability().orElseThrow().overall(), 1e-9);
    assertEquals(clear, builder(3).resamples(5).threads(1).build().fit(THREE));
    assertEquals(builder(3).build().fit(THREE).model(), clear.model());
    assertTrue(
        builder(4)
                .resamples(5)
                .build()
                .fit(Dataset.of(Fixtures.gaussian(150, 20, 3)))
                .steering()
                .stability()
                .orElseThrow()
                .overall()
            < 0.5);
  }

  @Test
  void badWishesAreRefusedWithTheirCause() {
    assertTrue(
        refusal(builder(2).guideColumn("type"), guided(THREE, 0, i -> ""))
            .contains("no sample has a class"));
    assertTrue(
        refusal(builder(2).guideColumn("type"), guided(THREE, 3, i -> "c" + i))
            .contains("3 classes, more than the 2"));
    assertTrue(refusal(builder(2).guideColumn("kind"), THREE).contains("no column 'kind'"));
    assertTrue(
        refusal(builder(2).resamples(5), Dataset.of(Fixtures.gaussian(7, 5, 1)))
            .contains("at least 8 samples"));
    assertThrows(InputException.class, () -> builder(2).maxFeatures(0));
  }

  @Test
  void theCommandNeedsNoKAndKeepsNamesAsText() throws IOException {
    List<String> names = List.of("=A1", "<b>", "c");
    StringBuilder csv =
        new StringBuilder("id,type,truth," + String.join(",", THREE.featureNames()) + "\n");
    Matrix values = (Matrix) THREE.matrix();
    for (int i = 0; i < 150; i++) {
      csv.append("s" + i + "," + (i < 9 ? names.get(i % 3) : "") + ",t" + (i < 9 ? 0 : i % 3));
      Arrays.stream(values.row(i)).forEach(value -> csv.append(',').append((float) value));
      csv.append('\n');
    }
    Path input = Files.writeString(folder.resolve("x.csv"), csv);
    Path out = folder.resolve("out");
    Cli run =
        Cli.succeed(
            "cluster",
            input,
            "--guide-column",
            "type",
            "--label-column",
            "truth",
            "--resamples",
            5,
            "--max-features",
            6,
            "--out",
            out);
    assertTrue(
        run.out().contains("Stable:       yes") && run.out().contains("accuracy 1.000"), run.out());
    assertEquals(
        List.of("'=A1", "<b>", "c"), Cli.column(out.resolve("labels.csv"), 4).subList(0, 3));
    assertFalse(Files.readString(out.resolve("report.html")).contains("2 <b>"));
    assertEquals(6, Cli.json(out.resolve("summary.json")).get("panel").size());
    assertTrue(
        Cli.run("cluster", input, "--guide-column", "type", "--label-column", "type", "--out", out)
            .err()
            .contains("both name"));
  }
}
