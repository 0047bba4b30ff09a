package io.tvs.core.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.SplitCertificate;
import io.tvs.core.SparseClustering;
import io.tvs.model.fitted.FittedModel;
import io.tvs.numerics.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit that holds a tenth of its rows at a time. */
class DistributedRowsTest {
  private static final int FEATURES = 60;

  /** Four types of equal size. Each is high in ten features of its own. */
  private static Matrix values(int rows, double separation) {
    SplittableRandom random = new SplittableRandom(1);
    Matrix values = Matrix.zeros(rows, FEATURES);
    Arrays.setAll(
        values.values(),
        e -> random.nextGaussian() + (e % FEATURES / 10 == e / FEATURES % 4 ? separation : 0));
    return values;
  }

  private static Partition truth(int rows) {
    return Partition.of(IntStream.range(0, rows).map(i -> i % 4).toArray());
  }

  private static SparseClustering.Builder four() {
    return SparseClustering.builder().clusters(4);
  }

  private static Clustering fit(SparseClustering.Builder builder, Dataset data) {
    return builder.build().fitStored(new ListedBlocks(data, 700, 500));
  }

  private static double accuracy(Clustering fit, Dataset data) {
    return Scores.accuracy(Partition.of(fit.model().predict(data).labels()), truth(data.samples()));
  }

  @Test
  void theSizesCountEveryRowAndTheSizeOfABlockChangesNothing() {
    Dataset data = Dataset.of(values(5000, 4));
    Clustering fit = fit(four(), data);
    Clustering other = four().build().fitStored(new ListedBlocks(data, 1999, 500));
    assertEquals(List.of(1250, 1250, 1250, 1250), fit.sizes());
    assertEquals(1, accuracy(fit, data));
    assertArrayEquals(
        FittedModel.partsOf(fit.model()).mixture().means().values(),
        FittedModel.partsOf(other.model()).mixture().means().values(),
        1e-9);
  }

  @Test
  void neitherThePassesNorWhatIsFetchedGrowWithTheRows() {
    ListedBlocks small = new ListedBlocks(Dataset.of(values(4000, 4)), 1000, 500);
    ListedBlocks large = new ListedBlocks(Dataset.of(values(20_000, 4)), 1000, 500);
    assertEquals(4000, four().build().fitStored(small).samples());
    assertEquals(20_000, four().build().fitStored(large).samples());
    assertEquals(small.passes, large.passes);
    assertTrue(large.passes <= 12, "passes: " + large.passes);
    assertTrue(large.largestFetch <= 500 + 4 * 200, "rows: " + large.largestFetch);
  }

  @Test
  void aBatchThatTheUniformSampleWouldMissIsDiscounted() {
    Matrix values = values(5000, 3);
    IntFunction<String> batch = i -> i < 20 ? "rare" : i / 4 % 2 == 0 ? "a" : "b";
    Arrays.setAll(
        values.values(),
        e -> values.values()[e] + (e % 2 == 0 && !batch.apply(e / FEATURES).equals("a") ? 6 : 0));
    Dataset data =
        Dataset.of(values)
            .withBatchColumn("site", IntStream.range(0, 5000).mapToObj(batch).toList());
    Clustering fit = fit(four(), data);
    assertEquals(
        List.of("a", "b", "rare"),
        FittedModel.partsOf(fit.model())
            .batches()
            .orElseThrow()
            .effects()
            .groupings()
            .get(0)
            .names());
    assertTrue(accuracy(fit, data) > 0.995);
  }

  @Test
  void aCovariateIsDiscounted() {
    Matrix values = values(5000, 3);
    double[] ages = new SplittableRandom(2).doubles(5000).toArray();
    Arrays.setAll(
        values.values(), e -> values.values()[e] + (e % 2 == 0 ? 12 * ages[e / FEATURES] : 0));
    Dataset data = Dataset.of(values).withCovariate("age", ages);
    assertTrue(accuracy(fit(four(), data), data) > 0.995);
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 299_999})
  void missingValuesAreFilledEvenIfOnlyOneRowHasAny(int every) {
    Matrix values = values(5000, 3);
    Arrays.setAll(values.values(), e -> e % every == every - 1 ? Double.NaN : values.values()[e]);
    Dataset data = Dataset.of(values).withMissing(Missing.MEAN);
    assertTrue(accuracy(fit(four(), data), data) > 0.995);
  }

  @Test
  void aFewGuidesAmongManyRowsAreFoundAndNameTheClusters() {
    Dataset data =
        Dataset.of(values(5000, 3))
            .withMetadata(
                "type", IntStream.range(0, 5000).mapToObj(i -> i < 12 ? "t" + i % 4 : "").toList());
    Model model = fit(four().guideColumn("type"), data).model();
    int[] labels = model.predict(data).labels();
    assertTrue(
        IntStream.range(0, 5000)
                .filter(i -> model.names().get(labels[i] - 1).equals("t" + i % 4))
                .count()
            > 4975);
  }

  @Test
  void aPanelLabelsTheRowsThatItNeverSaw() {
    Dataset data = Dataset.of(values(5000, 6));
    Clustering fit = fit(four().maxFeatures(8), data);
    assertTrue(fit.model().features().size() <= 8);
    assertTrue(accuracy(fit, data) > 0.99);
  }

  @Test
  void aCertificateCoversEveryRow() {
    SplitCertificate first =
        fit(four().certify(), Dataset.of(values(2400, 6))).certificates().get(0);
    assertEquals(2400, first.rows());
    assertTrue(
        first.certificate().gap() >= 0 && first.certificate().gap() < 0.05, first.toString());
  }

  @Test
  void thePapersMethodRunsOnTheSample() {
    Dataset data = Dataset.of(values(5000, 4));
    assertTrue(accuracy(fit(four().method("tvs"), data), data) > 0.995);
  }
}
