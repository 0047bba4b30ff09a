package io.tvs.core.describe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Profile;
import io.tvs.api.internal.Variable;
import io.tvs.core.Fixtures;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptionRulesTest {
  @Test
  void missingValuesAreAShareOfAllAndNoPartOfTheMean() {
    assertEquals(
        List.of(
            new Profile("age", "", List.of(15.0, 60.0), 30),
            new Profile("age", Profile.MISSING, List.of(0.0, 0.5), 0.25)),
        OutsideVariables.profiles(
                Variable.of("age", List.of("10", "20", "", "60")), Fixtures.blocks(2, 2))
            .toList());
  }

  @Test
  void twoNumbersOrAnyWordMakeLevels() {
    assertEquals(List.of("0", "1"), Variable.of("", List.of("1", "0", "", "1")).levels());
    assertEquals(List.of("1", "2", "3a"), Variable.of("", List.of("1", "2", "3a")).levels());
    assertTrue(Variable.of("", List.of("1", "-2.5", "3e2")).isNumeric());
  }

  @ParameterizedTest
  @CsvSource({"13, 3, '', true", "12, 3, '', false", "20, 10, '', false", "40, 3, c, false"})
  void knownLabelsOfManyNumbersAreTakenForAMeasurement(
      int values, int clusters, String prefix, boolean warned) {
    assertEquals(
        warned,
        Confounding.measured(
                IntStream.range(0, values).mapToObj(i -> prefix + i).toList(), clusters)
            .isPresent());
  }

  @Test
  void aPictureIsCrowdedIfTwoCentresAreFarNearerThanTheRest() {
    assertTrue(Picture.isCrowded(Fixtures.column(0, 7, 100)));
    assertFalse(Picture.isCrowded(Fixtures.column(0, 9, 100)));
  }

  @Test
  void meansOfCountsAreAtOneDepthWhateverTheClustersOwn() {
    // The second cluster is five times as deep, and has half as much again of the first feature.
    Matrix counts =
        Fixtures.table(
            80,
            60,
            (i, j, x) ->
                Math.rint(
                    (i < 40 ? 20 : 100) * (j == 0 && i < 40 ? 2 : j > 39 && i >= 40 ? 1.5 : 1)
                        + x));
    Clustering got =
        Fixtures.builder().preprocessing(Preprocessing.COUNTS).build().fit(Dataset.of(counts));
    List<Double> first =
        got.profiles().stream()
            .filter(profile -> profile.variable().equals("f1"))
            .findFirst()
            .orElseThrow()
            .values();
    double depth = (1220 + 7000) / 2.0;
    assertEquals(depth * 40 / 1220, first.get(0), 1);
    assertEquals(depth * 100 / 7000, first.get(1), 1);
  }

  @Test
  void eachKOfARangeIsThatOfItsOwnFitAndTheNearestToTheFreeOneWins() {
    Dataset data = Dataset.of(Fixtures.types(Fixtures.blocks(30, 30, 30, 30), 40, 5));
    Clustering within = Fixtures.builder().chooseClusters(3, 5).resamples(2).build().fit(data);
    assertEquals(Fixtures.blocks(30, 30, 30, 30), within.partition());
    assertEquals(Set.of(3, 4, 5), within.stabilities().keySet());
    assertEquals(1, within.stabilities().get(4), 1e-9);
    assertEquals(
        Optional.of(Fixtures.builder().clusters(5).build().fit(data).partition()),
        within.counts().get(2).partition());
    Clustering below = Fixtures.builder().chooseClusters(2, 3).build().fit(data);
    assertEquals(
        List.of(3, "end of range", "2-3"),
        List.of(
            below.partition().clusters(),
            below.run().details().get("k_rule"),
            below.run().settings().get("k")));
    assertEquals(
        5, Fixtures.builder().chooseClusters(5, 6).build().cluster(data).partition().clusters());
    assertThrows(InputException.class, () -> Fixtures.builder().chooseClusters(4, 3));
  }
}
