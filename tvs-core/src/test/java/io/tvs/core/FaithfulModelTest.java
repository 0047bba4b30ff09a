package io.tvs.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Prediction;
import io.tvs.api.Predictor;
import io.tvs.api.Preprocessing;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Selection;
import io.tvs.model.ModelFile;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.Nonzeros;
import io.tvs.numerics.support.rows.RowSubset;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The labels of a fit are those of its model, however that is applied. */
class FaithfulModelTest {
  private static final List<Missing> MISSING =
      List.of(Missing.KEEP, Missing.MEAN, Missing.LOW, Missing.AUTO);

  private static Model reopened(Model model) throws IOException {
    StringWriter text = new StringWriter();
    ModelFile.write(model, text);
    assertFalse(text.toString().contains("pinned") || text.toString().contains("Infinity"));
    return ModelFile.read(new StringReader(text.toString()));
  }

  /**
   * Overlapping types of counts, so that many rows lie near a boundary. Some rows are empty,
   * repeated or wild.
   */
  private static Dataset table(SplittableRandom random, boolean negative) {
    int n = random.nextInt(8) == 0 ? 2300 : random.nextInt(60, 260);
    int p = random.nextBoolean() ? random.nextInt(6, 20) : random.nextInt(60, 120);
    Missing missing = MISSING.get(random.nextInt(MISSING.size()));
    double shift = random.nextDouble(0.4, 2);
    boolean batches = random.nextBoolean();
    double[] ages = random.doubles(n).toArray();
    Matrix values = Matrix.zeros(n, p);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < p; j++) {
        double level =
            (j % 6 == i % 4 ? shift : 0) + (batches && i % 3 == 0 ? j % 2 : 0) + 0.3 * ages[i];
        boolean gap = missing.isImputed() && i != 7 && random.nextDouble() < (j == 2 ? 0.95 : 0.05);
        values.set(
            i,
            j,
            gap ? Double.NaN : i == 7 ? 0 : Math.floor(Math.exp(level + random.nextGaussian())));
      }
    }
    System.arraycopy(values.row(1), 0, values.values(), 9 * p, p);
    values.set(11, 1, negative ? -9999 : 9999);
    Dataset data = Dataset.of(random.nextBoolean() ? values : Nonzeros.whole(values));
    data = missing.isImputed() ? data.withMissing(missing) : data;
    data =
        batches
            ? data.withBatchColumn(
                "site", IntStream.range(0, n).mapToObj(i -> "s" + i % 3).toList())
            : data;
    return random.nextInt(3) == 0 ? data.withCovariate("age", ages) : data;
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 24));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSavedModelGivesTheFitsLabelsInBulkAndRowByRow(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Preprocessing[] scales = Preprocessing.values();
    int scale = seed % (scales.length + 2);
    Dataset data = table(random, scale >= scales.length);
    SparseClustering.Builder builder = SparseClustering.builder().threads(1).seed(seed);
    if (scale < scales.length) {
      builder.preprocessing(scales[scale]);
    }
    Clustering result =
        (random.nextBoolean() ? builder.chooseClusters() : builder.clusters(random.nextInt(2, 8)))
            .build()
            .fit(data);
    Model model = reopened(result.model());
    assertEquals(result.model(), model);
    assertEquals(result.model().predict(data), model.predict(data));

    int[] labels = result.labels();
    assertArrayEquals(labels, model.predict(data).labels());
    Matrix dense = data.matrix().gatherRows(Vectors.range(data.samples()), Workers.serial());
    assertArrayEquals(
        labels,
        model
            .predict(
                data.withMatrix(data.matrix() instanceof Matrix ? Nonzeros.whole(dense) : dense))
            .labels());
    Predictor predictor = model.predictor(data.featureNames());
    for (int i = 0; i < Math.min(300, labels.length); i++) {
      assertEquals(
          labels[i],
          predictor.predict(data.withSamples(Matrix.of(dense.row(i)), new int[] {i})).labels()[0],
          "row " + i);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"COUNTS", "TFIDF"})
  void halfOfManySparseCountsLabelTheOtherHalfAsWell(Preprocessing scale) throws IOException {
    // Shallow cells of unequal types: held-out margins are poor, and the shares could outweigh
    // them.
    int[] types = IntStream.range(0, 5000).map(i -> Math.max(0, i / 2 % 12 - 4)).toArray();
    Dataset cells = Cells.of(types, 40, j -> 1, 1);
    int[] first = IntStream.range(0, 2500).map(i -> 2 * i).toArray();
    int[] second = IntStream.range(0, 2500).map(i -> 2 * i + 1).toArray();
    Function<int[], Dataset> half =
        rows -> cells.withSamples(Nonzeros.whole(RowSubset.of(cells.matrix(), rows)), rows);
    Clustering result =
        SparseClustering.builder().clusters(8).preprocessing(scale).build().fit(half.apply(first));
    double own = Scores.adjustedRand(result.partition(), Partition.of(Vectors.pick(types, first)));
    double other =
        Scores.adjustedRand(
            Partition.of(reopened(result.model()).predict(half.apply(second)).labels()),
            Partition.of(Vectors.pick(types, second)));
    assertTrue(own > 0.3, "fitted rows: " + own);
    assertEquals(own, other, 0.06);
  }

  @Test
  void logarithmsThatTheFitTookForCountsAreNotUndone() {
    Dataset cells = Cells.of(Cells.types(200, 4), 60, j -> 1, 1);
    Dataset logged =
        cells.withMatrix(new CellView(cells.matrix(), (i, j, x) -> Math.log1p(x * 7.3)));
    Clustering result =
        Fixtures.builder().preprocessing(Preprocessing.COUNTS).clusters(4).build().fit(logged);
    Prediction got = result.model().predict(logged);
    assertArrayEquals(result.labels(), got.labels());
    assertFalse(got.notes().toString().contains("undone"));
  }

  @Test
  void aModelTakesTheNegativeCountThatItsFitTookAndNoOtherModelDoes() throws IOException {
    Dataset clean = Cells.of(Cells.types(150, 3), 1);
    Dataset coded =
        clean.withMatrix(
            new CellView(clean.matrix(), (i, j, x) -> i == 17 && j == 500 ? -9999 : x));
    SparseClustering clustering = SparseClustering.builder().clusters(3).build();
    Clustering result = clustering.fit(coded);
    Prediction got = reopened(result.model()).predict(coded);
    assertArrayEquals(result.labels(), got.labels());
    assertTrue(got.warnings().get(0).contains("taken as 0"));
    assertThrows(InputException.class, () -> clustering.fit(clean).model().predict(coded));
  }

  @Test
  void anotherMethodKeepsItsOwnLabelsAndTheShareThatTheModelGivesBackIsReported() {
    Dataset data = Dataset.of(Fixtures.table(200, 3, (i, j, x) -> x + (i < 100 ? 0 : 20)));
    Partition own =
        Partition.of(IntStream.range(0, 200).map(i -> i < 100 != (i % 10 == 9) ? 0 : 1).toArray());
    ClusteringMethod method =
        new ClusteringMethod() {
          @Override
          public String id() {
            return "stubborn";
          }

          @Override
          public String description() {
            return "Puts a tenth of the rows with the other cloud";
          }

          @Override
          public MethodResult fit(MethodRequest request) {
            int[] all = Vectors.range(3);
            return MethodResult.of(
                own, Selection.of(all, 3), Projection.onto(all, request.moments()));
          }
        };
    Clustering result = Fixtures.builder().plugin(method).method("stubborn").build().fit(data);
    assertEquals(own, result.partition());
    assertEquals(0.9, result.reproduced(), 1e-12);
    assertEquals(Fixtures.blocks(100, 100), Partition.of(result.model().predict(data).labels()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theCertificateIsOfTheWrittenLabels(boolean merged) {
    Dataset data = Dataset.of(Fixtures.table(300, 8, (i, j, x) -> x + (j % 3 == i % 3 ? 1.6 : 0)));
    SparseClustering.Builder builder =
        Fixtures.builder().clusters(3).rename(merged ? Map.of(1, "a", 3, "a") : Map.of());
    for (Clustering result :
        List.of(builder.build().fit(data), builder.certify().build().fit(data))) {
      Matrix space = result.space().gatherRows(Vectors.range(300), Workers.serial());
      assertEquals(
          Points.betweenSquares(space, result.partition()),
          result.certificate().partitionObjective(),
          1e-6);
      assertEquals(merged ? 2 : 3, result.certificates().get(0).parts());
    }
  }
}
