package io.tvs.bench;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Missing;
import io.tvs.api.SparseMatrix;
import io.tvs.core.SparseClustering;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** What gaps, covariates and batches add to a whole fit. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 2)
@Measurement(iterations = 3)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up before it measures.
public class ValuesBenchmark extends Harness {
  private static final int CLUSTERS = 4;

  /** A dense table of 500 × 3000, or 100,000 cells × 1000 genes; and what it has besides. */
  @Param({"table", "table-gaps", "table-covariate", "cells", "cells-covariate", "cells-batches"})
  public String data;

  private Dataset input;

  @Setup
  public void setUp() {
    SplittableRandom random = new SplittableRandom(1);
    input = Dataset.of(data.startsWith("cells") ? cells(random) : table(random));
    if (data.endsWith("gaps")) {
      double[] values = ((Matrix) input.matrix()).values();
      Arrays.setAll(values, e -> random.nextInt(5) == 0 ? Double.NaN : values[e]);
      input = input.withMissing(Missing.AUTO);
    } else if (data.endsWith("covariate")) {
      input = input.withCovariate("age", random.doubles(input.samples()).toArray());
    } else if (data.endsWith("batches")) {
      input = input.withBatches(random.ints(input.samples(), 0, 8).mapToObj(b -> "b" + b).toList());
    }
  }

  @Benchmark
  public Clustering fit() {
    return SparseClustering.builder().clusters(CLUSTERS).build().fit(input);
  }

  private static Matrix table(SplittableRandom random) {
    Matrix values = Matrix.zeros(500, 3000);
    Arrays.setAll(
        values.values(),
        e -> random.nextGaussian() + (e % 3000 / 30 == e / 3000 % CLUSTERS ? 1.5 : 0));
    return values;
  }

  /** Geometric counts, of which about a tenth are not zero. */
  private static SparseMatrix cells(SplittableRandom random) {
    SparseMatrix.Builder counts = new SparseMatrix.Builder();
    for (int i = 0; i < 100_000; i++) {
      for (int j = 0; j < 1000; j++) {
        int count = (int) (random.nextExponential() * (j / 30 == i % CLUSTERS ? 4 : 0.4));
        if (count > 0) {
          counts.add(i, j, count);
        }
      }
    }
    return counts.build(100_000, 1000);
  }
}
