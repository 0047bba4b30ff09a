package io.tvs.core.paper.reward;

import io.tvs.api.DataMatrix;
import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Memory;
import io.tvs.api.Workers;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardRequest;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lays features out one a row, scaled, mapped and centred, and runs a test over blocks of them. */
final class FeatureRows {
  /** Blocks are this many features at most, and fewer when the samples are many. */
  private static final int BLOCK_FEATURES = 240;

  /** 16 MB of floats for each thread. */
  private static final int BLOCK_CELLS = 1 << 22;

  /** Rows are kept between rounds if all of them would take at most this share of the heap. */
  private static final int HEAP_SHARE = 4;

  private final DoubleUnaryOperator map;
  private @Nullable DataMatrix source;
  private float[] @Nullable [] kept = new float[0][];

  FeatureRows(DoubleUnaryOperator map) {
    this.map = map;
  }

  double[] pValues(RewardRequest request, Workers workers, Function<FloatMatrix, double[]> test) {
    Representation data = request.data();
    int n = data.values().rows();
    int p = data.values().columns();
    // A space that is fitted again leaves the values as they were.
    if (!data.values().equals(source)) {
      source = data.values();
      kept = new float[p][];
    }
    boolean keep = (double) Float.BYTES * n * p * workers.threads() * HEAP_SHARE <= Memory.limit();
    int[] features = request.features();
    double[] pValues = new double[features.length];
    workers.forRanges(
        features.length,
        Math.min(BLOCK_FEATURES, BLOCK_CELLS / n + 1),
        (from, to) -> {
          FloatMatrix block = block(data, Arrays.copyOfRange(features, from, to), keep, workers);
          System.arraycopy(test.apply(block), 0, pValues, from, to - from);
        });
    return pValues;
  }

  private FloatMatrix block(Representation data, int[] features, boolean keep, Workers workers) {
    int n = data.values().rows();
    int[] absent = Arrays.stream(features).filter(j -> kept[j] == null).toArray();
    Matrix columns =
        absent.length == 0
            ? Matrix.zeros(0, n)
            : data.values().gatherColumns(absent, workers).transposed();
    FloatMatrix block = FloatMatrix.zeros(features.length, n);
    for (int f = 0, next = 0; f < features.length; f++) {
      int j = features[f];
      float[] row = kept[j];
      if (row == null) {
        row = prepare(columns.row(next++), data.moments().mean()[j], 1 / data.scale(j));
        kept[j] = keep ? row : null;
      }
      System.arraycopy(row, 0, block.values(), f * n, n);
    }
    return block;
  }

  private float[] prepare(double[] values, double mean, double inverseScale) {
    for (int i = 0; i < values.length; i++) {
      values[i] = map.applyAsDouble((values[i] - mean) * inverseScale);
    }
    Vectors.centre(values);
    float[] row = new float[values.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = (float) values[i];
    }
    return row;
  }
}
