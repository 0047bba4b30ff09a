package io.tvs.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Preprocessing;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.cli.Samples;
import io.tvs.core.SparseClustering;
import io.tvs.model.prepare.Preprocessor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScaleChoiceTest {
  private static Matrix intensities() {
    Matrix data = Samples.blocks(90, 200, 3, 3, 1);
    Arrays.setAll(data.values(), e -> Math.pow(2, data.values()[e] + 4 + e % 200 % 7) - 10);
    return data;
  }

  private static Preprocessing chosen(Clustering result) {
    assertEquals(result.model().scale().id(), result.run().settings().get("preprocess"));
    return result.model().scale();
  }

  @Test
  void countsAreNormalisedAndLogged() {
    Clustering result = Samples.fit(Samples.cells(150, 300, 3, 0.6, 1), 3);
    assertEquals(Preprocessing.COUNTS, chosen(result));
    assertEquals(1, Samples.accuracy(result, 3), 0.01);
  }

  @Test
  void intensitiesThatGoBelowZeroAreLoggedAndTheirMeansKeepTheirUnits() {
    Matrix data = intensities();
    Clustering result = Samples.fit(data, 3);
    assertEquals(Preprocessing.LOG, chosen(result));
    assertEquals(1, Samples.accuracy(result, 3), 0.02);
    Feature first = result.features().get(0);
    double mean =
        Arrays.stream(result.partition().members(0))
            .mapToDouble(i -> data.get(i, first.column()))
            .average()
            .orElseThrow();
    assertEquals(mean, first.clusterMeans()[0], 1e-9 * Math.abs(mean));
    assertArrayEquals(result.labels(), result.model().predict(Dataset.of(data)).labels());
  }

  @Test
  void mixedUnitsAreStandardisedAndOneScaleIsLeftAlone() {
    Matrix data = Samples.blocks(90, 20, 2, 3, 2);
    assertEquals(Preprocessing.NONE, chosen(Samples.fit(data, 2)));
    Arrays.setAll(data.values(), e -> data.values()[e] * (e % 20 == 19 ? 1000 : 1));
    Clustering result = Samples.fit(data, 2);
    assertEquals(Preprocessing.STANDARDIZE, chosen(result));
    assertEquals(1, Samples.accuracy(result, 2));
  }

  @Test
  void otherMethodsAndANamedScaleKeepTheValues() {
    Dataset data = Dataset.of(intensities());
    assertEquals(
        Preprocessing.NONE, chosen(SparseClustering.builder().method("kmeans").build().fit(data)));
    assertEquals(
        Preprocessing.NONE,
        chosen(SparseClustering.builder().preprocessing(Preprocessing.NONE).build().fit(data)));
  }

  @Test
  void theLogarithmFollowsItsFormula() {
    Matrix data = Matrix.of(new double[] {-3, 30}, new double[] {7, 10});
    Workers workers = Workers.serial();
    DataMatrix logs =
        Preprocessor.fit(Preprocessing.LOG, data, data.moments(workers), workers)
            .apply(data, workers);
    // The means are 2 and 20, so the floor is 2.
    assertArrayEquals(
        new double[] {0, Math.log(16), Math.log(4.5), Math.log(6)},
        logs.gatherRows(new int[] {0, 1}, workers).values(),
        1e-12);
  }

  @Test
  void aNegativeCountIsRefusedInPredictWithTheScaleNamed() {
    Matrix data = Samples.cells(60, 200, 2, 0.3, 3);
    Model model = Samples.fit(data, 2).model();
    data.set(4, 7, -1);
    String message =
        assertThrows(InputException.class, () -> model.predict(Dataset.of(data))).getMessage();
    assertTrue(
        message.contains("'s5'") && message.contains("'f8'") && message.contains("counts"),
        message);
  }

  @Test
  void zeroColumnsAndSparseStorageChangeNothing() {
    Matrix data = Samples.cells(120, 200, 3, 0.5, 4);
    SparseMatrix.Builder padded = new SparseMatrix.Builder();
    IntStream.range(0, data.values().length)
        .filter(e -> data.values()[e] != 0)
        .forEach(e -> padded.add(e / 200, 5 * (e % 200), data.values()[e]));
    Clustering dense = Samples.fit(data, 5);
    assertEquals(dense.partition(), Samples.fit(padded.build(120, 1000), 5).partition());
  }
}
