package io.tvs.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.core.SparseClustering;
import io.tvs.model.ModelFile;
import io.tvs.model.json.JsonValue;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.functions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A fit's labels on one machine are those that Spark's stage gives, and that its saved model gives.
 */
class FaithfulTest {
  private static final int ROWS = 900;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void overScalesMissingValuesBatchesAndStorage(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Preprocessing scale =
        List.of(
                Preprocessing.COUNTS,
                Preprocessing.STANDARDIZE,
                Preprocessing.LOG1P,
                Preprocessing.THINNED)
            .get(seed % 4);
    Missing missing = List.of(Missing.ERROR, Missing.MEAN, Missing.LOW).get(seed % 3);
    boolean batches = seed / 2 % 2 == 0;
    boolean sampled = seed >= 4;
    Matrix values = Matrix.zeros(ROWS, 30);
    Arrays.setAll(
        values.values(),
        e ->
            missing.isImputed() && random.nextDouble() < 0.05
                ? Double.NaN
                : Math.floor(
                    Math.exp(
                        random.nextGaussian()
                            + (e % 30 / 5 == e / 30 % 3 ? 1.2 : 0)
                            + (batches && e / 30 % 2 == 0 ? e % 2 : 0))));
    var frame =
        Data.frame(
                IntStream.range(0, ROWS)
                    .mapToObj(
                        i ->
                            i % 2 == seed % 2
                                ? Vectors.dense(values.row(i))
                                : Vectors.dense(values.row(i)).toSparse())
                    .toArray(org.apache.spark.ml.linalg.Vector[]::new))
            .withColumn("site", functions.expr("concat('s', row % 2)"));
    TvsEstimator estimator =
        new TvsEstimator().setK(3).setPreprocess(scale.id()).setMissing(missing.id());
    estimator = batches ? estimator.setBatchCols("site") : estimator;
    TvsModel stage = (sampled ? estimator.setSketchCells(1) : estimator).fit(frame);
    int[] labels = Data.labels(stage.transform(frame));

    Dataset data =
        missing.isImputed() ? Dataset.of(values).withMissing(missing) : Dataset.of(values);
    data =
        batches
            ? data.withBatchColumn(
                "site", IntStream.range(0, ROWS).mapToObj(i -> "s" + i % 2).toList())
            : data;
    assertArrayEquals(
        ModelFile.read(new StringReader(stage.getModelFile())).predict(data).labels(), labels);
    // The fit counted its own labels, on the executors if it saw only a sample.
    assertArrayEquals(
        JsonValue.parse(new StringReader(stage.getSummary())).get("cluster_sizes").wholes(),
        IntStream.rangeClosed(1, 3)
            .map(c -> (int) Arrays.stream(labels).filter(label -> label == c).count())
            .toArray());
    if (!sampled) {
      assertEquals(
          SparseClustering.builder().clusters(3).preprocessing(scale).build().fit(data).partition(),
          Partition.of(labels));
    }
  }
}
