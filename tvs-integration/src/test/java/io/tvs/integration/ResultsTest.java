package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.Seed;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.support.simulation.Simulation;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a user gets back cannot be corrupted or misread. */
class ResultsTest {
  private static final Dataset DATA =
      Dataset.of(Simulation.of(200, 6, 40, 40).draw(new Seed(1)).matrix())
          .withBatches(IntStream.range(0, 80).mapToObj(i -> "b" + i % 2).toList());

  private static Clustering fit(long seed) {
    return SparseClustering.builder().seed(seed).build().fit(DATA);
  }

  @Test
  void writingIntoEveryArrayOfAResultChangesNothing() throws ReflectiveOperationException {
    Clustering result = fit(1);
    Prediction prediction = result.model().predict(DATA);
    assertTrue(scribble(result) > 200);
    assertEquals(2, scribble(prediction));
    Clustering again = fit(1);
    assertEquals(again, result);
    assertEquals(again.hashCode(), result.hashCode());
    assertEquals(again.model().predict(DATA), prediction);
    assertNotEquals(fit(2), result);
  }

  @Test
  void aModelGivesOutNoArrayOfItsOwn() {
    Model model = fit(1).model();
    model.shares()[0] = 7;
    assertEquals(fit(1).model(), model);
  }

  @Test
  void anUnnamedColumnOfBatchesLeavesTheOthers() {
    List<String> sites = Collections.nCopies(80, "a");
    assertEquals(
        Set.of("site", ""),
        Dataset.of(DATA.matrix())
            .withBatchColumn("site", sites)
            .withBatches(sites)
            .batchColumns()
            .keySet());
  }

  @Test
  void aMethodsResultComparesByValue() {
    SparseClustering clustering = SparseClustering.builder().views(2).build();
    assertEquals(clustering.cluster(DATA), clustering.cluster(DATA));
    assertEquals(Simulation.of(9, 4, 5, 5), Simulation.of(9, 4, 5, 5));
    assertNotEquals(Simulation.of(9, 4, 5, 5), Simulation.of(9, 4, 5, 6));
  }

  @Test
  void resultsPrintBriefly() {
    Clustering result = fit(1);
    for (Object part :
        List.of(result, result.model(), result.features().get(0), result.model().predict(DATA))) {
      assertTrue(part.toString().length() < 200 && !part.toString().contains("@"), part.toString());
    }
  }

  /**
   * Overwrites every array that can be reached through records, and returns how many there were.
   */
  private static int scribble(Object value) throws ReflectiveOperationException {
    if (value instanceof double[] numbers) {
      Arrays.fill(numbers, 7);
      return 1;
    }
    if (value instanceof int[] numbers) {
      Arrays.fill(numbers, 7);
      return 1;
    }
    List<Object> parts = new ArrayList<>();
    if (value instanceof Matrix matrix) {
      parts.add(matrix.values());
    } else if (value instanceof Optional<?> maybe) {
      maybe.ifPresent(parts::add);
    } else if (value instanceof List<?> list) {
      assertThrows(UnsupportedOperationException.class, list::clear);
      parts.addAll(list);
    } else if (value instanceof Map<?, ?> map) {
      assertThrows(UnsupportedOperationException.class, map::clear);
    } else if (value instanceof Record && !(value instanceof DataMatrix)) {
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        parts.add(component.getAccessor().invoke(value));
      }
    }
    int count = 0;
    for (Object part : parts) {
      count += scribble(part);
    }
    return count;
  }
}
