package io.tvs.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.InputException;
import io.tvs.api.Missing;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.Reading;
import io.tvs.model.fitted.FittedModel;
import io.tvs.model.parts.TrainingSummary;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ModelFileTest {
  /** Never changed: every later release must open it. */
  private static final Path FIRST = Path.of("src/test/resources/model-1.json");

  @Test
  void aVersion1ModelGivesItsHandWorkedLabels() throws IOException {
    // y = clip(b − 1, ±2) + (a − 10)/2, and cluster 2 has the odds e^y / 3. The
    // point y = −1 is pinned.
    Dataset data =
        Dataset.of(new double[][] {{1, 10}, {99, 10}, {1, 12}, {0, 10}})
            .withFeatureNames(List.of("b", "a"));
    Model model = ModelFile.read(FIRST);
    StringWriter again = new StringWriter();
    ModelFile.write(model, again);
    for (Model each : List.of(model, ModelFile.read(new StringReader(again.toString())))) {
      assertArrayEquals(
          new int[] {1, 2, 1, 2}, each.predictor(data.featureNames()).predict(data).labels());
      assertArrayEquals(
          new double[] {0.75, 1 / (1 + 3 / Math.exp(2)), 3 / (3 + Math.E), 1 / (1 + 3 * Math.E)},
          each.predictor(data.featureNames()).predict(data).confidence(),
          1e-12);
      assertEquals(Map.of("tvs", "0.1.0", "k", "2"), each.provenance());
    }
  }

  @Test
  void aVersion2ModelGivesItsHandWorkedLabels() throws IOException {
    // As above, but batch q adds 2 to b. The last sample has y = 5, beyond the reach of cluster 2.
    Dataset data =
        Dataset.of(new double[][] {{1, 10}, {1, 10}, {1, 20}})
            .withFeatureNames(List.of("b", "a"))
            .withBatches(List.of("p", "q", "p"));
    Model model = ModelFile.read(FIRST.resolveSibling("model-2.json"));
    assertArrayEquals(new int[] {1, 2, 2}, model.predict(data).labels());
    assertEquals(List.of(Flag.NONE, Flag.NONE, Flag.UNFAMILIAR), model.predict(data).flags());
    assertEquals(Map.of("site", List.of("north", "south")), model.categories());
    assertArrayEquals(new double[] {9, 8}, FittedModel.partsOf(model).familiarity().most());
    StringWriter again = new StringWriter();
    ModelFile.write(model, again);
    assertEquals(model, ModelFile.read(new StringReader(again.toString())));
  }

  @Test
  void aVarianceBeyondTheTrainingSamplesReachLeavesTheLabelsToTheNearestCentre()
      throws IOException {
    // At y = 2, the odds of cluster 2 would be e^0.01 / 3.
    String collapsed =
        Files.readString(FIRST.resolveSibling("model-2.json"))
            .replaceFirst("\"variance\": [0-9.]+", "\"variance\": 400");
    Dataset data =
        Dataset.of(new double[][] {{0, 10}, {3, 10}})
            .withFeatureNames(List.of("b", "a"))
            .withBatches(List.of("p", "p"));
    assertArrayEquals(
        new int[] {1, 2}, ModelFile.read(new StringReader(collapsed)).predict(data).labels());
  }

  @Test
  void aNewerVersionIsRefused() throws IOException {
    String newer = Files.readString(FIRST).replace("\"version\": 1", "\"version\": 6");
    assertTrue(
        assertThrows(InputException.class, () -> ModelFile.read(new StringReader(newer)))
            .getMessage()
            .contains("version 6"));
  }

  @Test
  void aDamagedModelIsReadOrRefused() throws IOException {
    String whole = Files.readString(FIRST);
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      int at = random.nextInt(whole.length() - 9);
      try {
        ModelFile.read(
                new StringReader(
                    whole.substring(0, at)
                        + "[]-9,\" ".charAt(random.nextInt(7))
                        + whole.substring(at + random.nextInt(9))))
            .predict(Dataset.of(new double[][] {{1, 2}}).withFeatureNames(List.of("a", "b")));
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 1000);
  }

  @Test
  void aRenamedModelKeepsItsPinsAndItsNames() throws IOException {
    Model renamed = ModelFile.read(FIRST).renamed(Map.of(2, "B"));
    StringWriter text = new StringWriter();
    ModelFile.write(renamed, text);
    Model again = ModelFile.read(new StringReader(text.toString()));
    assertEquals(List.of("", "B"), again.names());
    assertEquals(2, again.predictor(List.of("b", "a")).predict(0, 10).labels()[0]);
    assertEquals(renamed, again);
    assertNotEquals(ModelFile.read(FIRST), again);
  }

  @Test
  void aLimitThatWasWrittenAsInfinityOpensAndIsSavedAsANumber() throws IOException {
    String text =
        Files.readString(FIRST.resolveSibling("model-2.json"))
            .replace("[4.0, 3.0]", "[4.0, \"Infinity\"]");
    StringWriter again = new StringWriter();
    ModelFile.write(ModelFile.read(new StringReader(text)), again);
    assertFalse(again.toString().contains("Infinity"));
    Dataset far =
        Dataset.of(new double[][] {{1, 20}})
            .withFeatureNames(List.of("b", "a"))
            .withBatches(List.of("p"));
    assertEquals(
        List.of(Flag.NONE),
        ModelFile.read(new StringReader(again.toString())).predict(far).flags());
  }

  @Test
  void whatAnEarlierProvenanceSaidOfReadingBecomesAMember() throws IOException {
    Model model =
        ModelFile.read(
            new StringReader(
                Files.readString(FIRST)
                    .replace(
                        "\"k\": \"2\"",
                        "\"layer\": \"raw\", \"missing_codes\": \"99.0,-9.0\","
                            + " \"unnamed_features\": \"7\"")));
    assertEquals(
        new Reading(Optional.of("raw"), List.of(99.0, -9.0), Missing.KEEP), model.reading());
    assertTrue(
        assertThrows(InputException.class, () -> model.predict(Dataset.of(new double[1][2])))
            .getMessage()
            .contains("fitted to 7"));
  }

  @Test
  void aVersion5ModelGivesItsHandWorkedLabels() throws IOException {
    // y = a, with components at 0 (variance 1), 3 (variance 4) and 20. The first and the last are
    // merged.
    Model model = ModelFile.read(FIRST.resolveSibling("model-5.json"));
    Prediction got =
        model.predictor(List.of("a")).predict(Dataset.of(new double[][] {{1}, {-5}, {20}, {99}}));
    // The wider component takes both tails of the narrow one, and the code 99 takes the mean, 0.
    assertArrayEquals(new int[] {1, 2, 1, 1}, got.labels());
    // At a temperature of 2, the likelihoods' ratio of 2 counts as its root, beside equal shares.
    assertEquals(Math.sqrt(2) / (1 + Math.sqrt(2)), got.confidence()[0], 1e-12);
    assertEquals(Flag.EMPTY, got.flags().get(3));
    assertEquals(List.of("ends", ""), model.names());
    assertArrayEquals(new double[] {0.6, 0.4}, model.shares(), 1e-12);
  }

  @Test
  void aVersion3ModelGivesItsHandWorkedLabels() throws IOException {
    // y = 2(asinh(a/2) − 1), less 3 for the old kit and (age − 50)/10. Cluster 2 has the odds e^y.
    // A gap in a takes b/2, and with half of the values missing its log odds are halved.
    double a = 2 * Math.sinh(2);
    Dataset data =
        Dataset.of(new double[][] {{a, 0}, {a, 0}, {a, 0}, {Double.NaN, 6}})
            .withFeatureNames(List.of("a", "b"))
            .withBatchColumn("kit", List.of("new", "old", "new", "new"))
            .withBatchColumn("site", List.of("p", "p", "p", "p"))
            .withMissing(Missing.MEAN);
    Model model = ModelFile.read(FIRST.resolveSibling("model-3.json"));
    Prediction got = model.predict(data.withCovariate("age", new double[] {50, 50, 100, 50}));
    assertArrayEquals(new int[] {2, 1, 1, 2}, got.labels());
    assertArrayEquals(
        DoubleStream.of(2, 1, 3, 1.5).map(y -> 1 / (1 + Math.exp(-y))).toArray(),
        got.confidence(),
        1e-12);
    assertTrue(
        assertThrows(InputException.class, () -> model.predict(data))
            .getMessage()
            .contains("covariate 'age'"));
    StringWriter again = new StringWriter();
    ModelFile.write(model, again);
    assertEquals(model, ModelFile.read(new StringReader(again.toString())));
  }

  @Test
  void anEarlierModelGivesAMissingValueTheMeanWithLessConfidence() {
    Model model = ModelFile.read(FIRST);
    List<String> names = List.of("b", "a");
    Prediction whole = model.predictor(names).predict(99, 10);
    Prediction filled =
        model
            .predictor(names)
            .predict(Dataset.of(new double[][] {{99, Double.NaN}}).withMissing(Missing.MEAN));
    assertArrayEquals(whole.labels(), filled.labels());
    // The log odds go half of the way from the prior's, −log 3, to 2 − log 3.
    assertEquals(1 / (1 + 3 / Math.E), filled.confidence()[0], 1e-12);
  }

  @Test
  void theFourthFormatOpensWithItsSummaryOfTheTrainingData() throws IOException {
    Model reference = ModelFile.read(FIRST.resolveSibling("model-4.json"));
    // The profile of (a, b) is ±(1, −1)/√2, whatever its level and size, and y is its first value.
    assertArrayEquals(
        new int[] {2, 1},
        reference
            .predict(
                Dataset.of(new double[][] {{900, 3}, {7, 8}}).withFeatureNames(List.of("a", "b")))
            .labels());
    TrainingSummary summary = FittedModel.partsOf(reference).training().orElseThrow();
    assertEquals(List.of("a", "b"), summary.features());
    assertArrayEquals(new int[] {30, 10}, summary.sizes());
    assertArrayEquals(new double[] {0.6, -0.8}, summary.axes().values());
    StringWriter again = new StringWriter();
    ModelFile.write(reference, again);
    assertEquals(reference, ModelFile.read(new StringReader(again.toString())));
    assertEquals(Optional.empty(), FittedModel.partsOf(ModelFile.read(FIRST)).training());
    assertTrue(
        assertThrows(
                InputException.class,
                () ->
                    ModelFile.read(
                        new StringReader(
                            again
                                .toString()
                                .replace("\"columns\": [ 0, 1 ]", "\"columns\": [ 1, 0 ]"))))
            .getMessage()
            .contains("own inputs"));
  }
}
