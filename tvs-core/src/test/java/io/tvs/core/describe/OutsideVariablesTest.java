package io.tvs.core.describe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tvs.api.Association;
import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Partition;
import io.tvs.api.Profile;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.core.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutsideVariablesTest {
  private static final Partition TRUTH = Fixtures.blocks(20, 20);

  private static List<String> column(IntFunction<Object> value) {
    return IntStream.range(0, 40).mapToObj(i -> value.apply(i).toString()).toList();
  }

  private static Clustering fit() {
    Dataset data =
        Dataset.of(Fixtures.types(TRUTH, 30, 8))
            .withMetadata("age", column(i -> i))
            .withMetadata("dose", column(i -> i % 20 + i / 20 * 5))
            .withMetadata("site", column(i -> i == 0 ? "" : i % 2 == 0 ? "north" : "south"));
    Clustering result =
        Fixtures.builder().describe("age").describe("dose").describe("site").build().fit(data);
    assertEquals(TRUTH, result.partition());
    return result;
  }

  @Test
  void pValuesAreCorrectedForTheirNumberAsHolmDoes() {
    List<Association> tests = fit().associations();
    assertEquals(3, tests.get(0).adjustedP() / tests.get(0).pValue(), 1e-9);
    assertEquals(2, tests.get(1).adjustedP() / tests.get(1).pValue(), 1e-9);
    assertEquals(tests.get(2).pValue(), tests.get(2).adjustedP());
    assertEquals(List.of(0, 0, 1), tests.stream().map(Association::missing).toList());
  }

  @Test
  void aShareIsOfTheSamplesThatHaveAValue() {
    Map<String, List<Double>> values =
        fit().profiles().stream()
            .collect(
                Collectors.toMap(profile -> profile.variable() + profile.level(), Profile::values));
    assertEquals(List.of(9.5, 29.5), values.get("age"));
    assertEquals(List.of(9 / 19.0, 0.5), values.get("sitenorth"));
    assertEquals(List.of(0.05, 0.0), values.get("site" + Profile.MISSING));
  }

  @Test
  void aColumnThatCannotDifferOrNamesTheSamplesIsRefused() {
    Settings given = Settings.NONE.with(Setting.DESCRIBE, "x");
    Dataset data = Dataset.of(Fixtures.cloud(40, 2, 1));
    assertThrows(
        InputException.class,
        () -> OutsideVariables.require(data.withMetadata("x", column(i -> "same")), given));
    assertThrows(
        InputException.class,
        () -> OutsideVariables.require(data.withMetadata("x", column(i -> "n" + i % 21)), given));
    assertEquals(
        20,
        OutsideVariables.require(data.withMetadata("x", column(i -> "n" + i % 20)), given)
            .get(0)
            .levels()
            .size());
  }
}
