package io.tvs.bench;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.Predictor;
import io.tvs.api.Preprocessing;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The labelling of new cells: whole data sets of two sizes, whose time should be linear in n, and
 * one row at a time.
 */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 2, time = 3)
public class PredictBenchmark extends Harness {
  private static final int GENES = 2000;
  private static final int TYPES = 8;

  @Param({"10000", "100000"})
  public int cells;

  private Model model;
  private Dataset query;
  private Predictor predictor;
  private Dataset oneCell;
  private double[] row;

  /** The query has one type more than the model. */
  @Setup
  public void setUp() {
    model =
        SparseClustering.builder()
            .clusters(TYPES)
            .preprocessing(Preprocessing.COUNTS)
            .build()
            .fit(counts(3000, TYPES))
            .model();
    query = counts(cells, TYPES + 1);
    predictor = model.predictor(query.featureNames());
    row = query.matrix().gatherRows(new int[1], Workers.serial()).values();
    oneCell = Dataset.of(Matrix.of(row)).withFeatureNames(query.featureNames());
  }

  private static Dataset counts(int cells, int types) {
    Seed seed = new Seed(types);
    DataMatrix values =
        new RowMatrix() {
          @Override
          public int rows() {
            return cells;
          }

          @Override
          public int columns() {
            return GENES;
          }

          @Override
          public void readRow(int row, double[] into) {
            SplittableRandom random = seed.split(row).random();
            Arrays.setAll(
                into,
                j -> Math.floor(random.nextExponential() * (j / 50 == row % types ? 2 : 0.4)));
          }
        };
    return Dataset.of(Nonzeros.whole(values))
        .withFeatureNames(IntStream.range(0, GENES).mapToObj(j -> "g" + j).toList());
  }

  @Benchmark
  public Prediction wholeSet() {
    return model.predict(query);
  }

  @Benchmark
  public Prediction eachRowAlone() {
    return predictor.predict(query);
  }

  @Benchmark
  public Prediction oneRowPrepared() {
    return predictor.predict(row);
  }

  @Benchmark
  public Prediction oneRowMatched() {
    return model.predict(oneCell);
  }
}
