package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Gap;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Prediction;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.cli.Samples;
import io.tvs.core.SparseClustering;
import io.tvs.model.ModelFile;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Nonzeros;
import io.tvs.numerics.support.simulation.Simulation;
import io.tvs.tests.Fixtures;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictsTest {
  private static Clustering chooseK(Matrix data) {
    return SparseClustering.builder().chooseClusters().build().fit(Dataset.of(data));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void correlatedFeaturesAreNoEvidenceOfPopulations(int seed) {
    Matrix copied = Fixtures.gaussian(150, 100, seed);
    IntStream.range(0, 150).forEach(i -> copied.set(i, 99, copied.get(i, 0)));
    for (Matrix cloud :
        List.of(copied, Samples.withFactors(Fixtures.gaussian(120, 500, seed), 8, seed + 10))) {
      Clustering result = Samples.fit(cloud, 2);
      assertTrue(result.structure().dependent());
      assertFalse(result.structure().found());
      assertFalse(result.distinct());
    }
    assertFalse(Samples.fit(Samples.cells(200, 400, 1, 0.5, seed), 2).distinct());
  }

  @Test
  void onlyThePairThatCutsAGroupLacksAGap() {
    Matrix data = Samples.blocks(240, 100, 3, 4, 4);
    assertTrue(Samples.fit(data, 3).gaps().stream().allMatch(Gap::distinct));
    Clustering four = Samples.fit(data, 4);
    List<Gap> joined = four.gaps().stream().filter(gap -> !gap.distinct()).toList();
    assertEquals(1, joined.size());
    assertEquals(
        80,
        four.partition().size(joined.get(0).first() - 1)
            + four.partition().size(joined.get(0).second() - 1));
  }

  @Test
  void aGapInAFewOfManyFeaturesIsSeen() {
    assertTrue(
        Samples.fit(Simulation.of(3000, 5, 100, 100).draw(new Seed(1)).matrix(), 2).distinct());
  }

  @Test
  void kIsFoundWhenTheNoiseIsNotRoundEqualAndGaussian() {
    SplittableRandom random = new SplittableRandom(1);
    Matrix binary = Matrix.zeros(200, 200);
    Arrays.setAll(
        binary.values(),
        e -> random.nextDouble() < (e / 200 % 2 == 0 && e % 200 < 15 ? 0.75 : 0.2) ? 1 : 0);
    Matrix unequal = Fixtures.gaussian(200, 200, 2);
    Arrays.setAll(
        unequal.values(),
        e ->
            e % 200 >= 10
                ? unequal.values()[e]
                : e / 200 % 2 == 0 ? 3 * unequal.values()[e] + 3 : unequal.values()[e] / 2);
    assertEquals(2, chooseK(binary).partition().clusters());
    assertEquals(2, chooseK(unequal).partition().clusters());
    assertEquals(3, chooseK(Samples.cells(300, 400, 3, 0.6, 3)).partition().clusters());
  }

  @Test
  void manyClustersAreFoundAndOtherValuesOfKAreKept() {
    Clustering result = chooseK(Samples.blocks(1000, 420, 50, 6, 5));
    assertEquals(Samples.truth(1000, 50), result.partition());
    List<Partition> plausible =
        result.counts().stream().flatMap(count -> count.partition().stream()).toList();
    assertTrue(plausible.size() > 2 && plausible.contains(result.partition()));
  }

  @Test
  void selectionDoesNotFlatterTheConfidence() {
    double excess = 0;
    for (int seed = 0; seed < 4; seed++) {
      Simulation.Draw draw =
          Simulation.of(4000, 5.6, 100, 100).withSignal(400).draw(new Seed(seed));
      Clustering result = Samples.fit(draw.matrix(), 2);
      double over =
          Arrays.stream(result.confidence()).average().orElseThrow()
              - Scores.accuracy(result.partition(), draw.truth());
      // With no evidence of structure, confidence is meant to be low.
      excess += result.structure().found() ? over : Math.max(0, over);
    }
    assertEquals(0, excess / 4, 0.035);
  }

  @Test
  void aNewTypeOrAnotherScaleIsUnfamiliarToASavedModel() throws IOException {
    StringWriter saved = new StringWriter();
    ModelFile.write(Samples.fit(Samples.blocks(150, 300, 3, 2, 6), 3).model(), saved);
    Model model = ModelFile.read(new StringReader(saved.toString()));
    Matrix data = Samples.blocks(100, 300, 3, 2, 7);
    Prediction known = model.predict(Dataset.of(data));
    assertTrue(Collections.frequency(known.flags(), Flag.UNFAMILIAR) <= 3);
    assertEquals(List.of(), known.warnings());
    Matrix novel = data.copy();
    IntStream.range(0, 100 * 30).forEach(e -> novel.add(e / 30, 100 + e % 30, 5));
    Matrix shrunk = data.copy();
    Vectors.scale(shrunk.values(), 0.1);
    for (Matrix strange : List.of(novel, shrunk)) {
      Prediction prediction =
          model.predictor(Dataset.of(strange).featureNames()).predict(Dataset.of(strange));
      assertEquals(100, Collections.frequency(prediction.flags(), Flag.UNFAMILIAR));
      assertTrue(prediction.warnings().get(0).startsWith("100 of the 100 samples are unfamiliar"));
      assertTrue(Arrays.stream(prediction.confidence()).allMatch(confidence -> confidence < 0.4));
    }
  }

  @Test
  void absentFeaturesThatTellClustersApartAreFilledOnlyWhenAsked() {
    Matrix counts = Samples.cells(200, 300, 2, 0.3, 8);
    Clustering result = Samples.fit(counts.gatherRows(Vectors.range(100), Workers.serial()), 2);
    Model model = result.model();
    Set<String> lost = Set.copyOf(result.selectedFeatures().subList(0, 10));
    int[] left = IntStream.range(0, 300).filter(j -> !lost.contains("f" + (j + 1))).toArray();
    Dataset fewer =
        Dataset.of(Nonzeros.whole(counts.gatherColumns(left, Workers.serial())))
            .withFeatureNames(Arrays.stream(left).mapToObj(j -> "f" + (j + 1)).toList());
    assertTrue(
        assertThrows(InputException.class, () -> model.predict(fewer))
            .getMessage()
            .contains("missing=auto"));
    Prediction filled = model.predict(fewer.withMissing(Missing.MEAN));
    assertEquals(Samples.truth(200, 2), Partition.of(filled.labels()));
    assertTrue(filled.warnings().get(0).startsWith("The data lack 10 of the 300 features"));
    assertThrows(
        InputException.class,
        () ->
            model.predict(
                Dataset.of(counts.gatherColumns(Vectors.range(100), Workers.serial()))
                    .withMissing(Missing.MEAN)));
  }
}
