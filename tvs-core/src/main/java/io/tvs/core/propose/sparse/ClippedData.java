package io.tvs.core.propose.sparse;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Memory;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The data as the search sees them: the varying features, clipped and on the scale of their noise,
 * in single precision. Features are numbered by their place in {@link #columns()}.
 */
public final class ClippedData {
  /** Features in one block, the unit of work for a thread. */
  private static final int BLOCK = 512;

  /** Partial sums over blocks are held at once, so their number is bounded. */
  private static final int PARTS = 4;

  /** Up to this many samples, forming the Gram matrix costs less than passes over the features. */
  private static final int GRAM_SAMPLES = 400;

  /** 128 MB of floats, whatever the heap, so that results do not depend on it. */
  private static final int MAX_CELLS = 1 << 25;

  /** However tall the data, the search has this many features to choose among. */
  private static final int LEAST_FEATURES = 2000;

  private final int[] columns;
  private final List<FloatMatrix> blocks;
  private final VariancePrior scales;
  private final double[] variance;
  private final Context context;
  private @Nullable Matrix gram;

  private ClippedData(
      int[] columns,
      List<FloatMatrix> blocks,
      VariancePrior scales,
      double[] variance,
      Context context) {
    this.columns = columns;
    this.blocks = blocks;
    this.scales = scales;
    this.variance = variance;
    this.context = context;
  }

  /** Screens every feature that varies or, if they are too many to hold, those that vary most. */
  public static ClippedData of(DataMatrix data, ColumnMoments moments, Context context) {
    return of(
        data,
        moments,
        Sketch.mostVariable(moments, Math.max(LEAST_FEATURES, MAX_CELLS / data.rows())),
        context);
  }

  static ClippedData of(DataMatrix data, ColumnMoments moments, int[] columns, Context context) {
    int n = data.rows();
    Memory.require(2.0 * Float.BYTES * n * columns.length, "the search");
    double[] raw = Vectors.pick(moments.variance(), columns);
    double[] variance = new double[columns.length];
    List<FloatMatrix> blocks =
        context
            .workers()
            .map(
                (columns.length + BLOCK - 1) / BLOCK,
                b -> {
                  FloatMatrix block =
                      standardised(
                          RowMatrix.of(data),
                          moments,
                          Arrays.copyOfRange(
                              columns, b * BLOCK, Math.min(columns.length, (b + 1) * BLOCK)));
                  float[] clipped = Clipping.apply(block);
                  for (int j = 0; j < clipped.length; j++) {
                    variance[b * BLOCK + j] = clipped[j] * raw[b * BLOCK + j];
                  }
                  return block;
                });
    VariancePrior scales = VariancePrior.of(variance, raw, n);
    context
        .workers()
        .forEach(
            blocks.size(),
            b -> {
              float[] factors = new float[blocks.get(b).columns()];
              for (int j = 0, at = b * BLOCK; j < factors.length; j++, at++) {
                factors[j] =
                    (float)
                        Math.sqrt(scales.inflation()[at] * raw[at] / variance[at] * (n - 1) / n);
              }
              for (int i = 0; i < n; i++) {
                multiply(blocks.get(b).values(), i * factors.length, factors);
              }
            });
    return new ClippedData(columns, blocks, scales, variance, context);
  }

  public int samples() {
    return blocks.get(0).rows();
  }

  public int features() {
    return columns.length;
  }

  /** Returns each feature's column in the data. */
  public int[] columns() {
    return columns;
  }

  public Context context() {
    return context;
  }

  /** Returns each feature's variance after clipping, in the data's units. */
  public double[] variance() {
    return variance;
  }

  /** Returns each feature's variance on this screen, where noise has about 1. */
  public double[] inflation() {
    return scales.inflation();
  }

  /** Returns how far each feature's variance points to signal, where 1 is not at all. */
  public double[] excess() {
    return scaleInforms() ? scales.excess() : scales.inflation();
  }

  /** Returns the degrees of freedom behind each feature's variance, the prior's included. */
  public double freedom() {
    return scales.priorCount() + samples() - 1;
  }

  /**
   * Restates B, for features that have only their own degrees of freedom, as the B of equal
   * evidence under {@link #freedom}.
   */
  void restate(double[] between) {
    double own = samples() - 1;
    for (int j : scales.apart()) {
      between[j] =
          freedom() * (1 - Math.pow(Math.max(1 / own, 1 - between[j] / own), own / freedom()));
    }
  }

  /** Returns whether the noise is enough on one scale for a large variance to point to signal. */
  public boolean scaleInforms() {
    return scales.priorCount() >= samples() / 2.0;
  }

  /** Returns a copy of some features, one a row. */
  public FloatMatrix gather(int[] features) {
    int n = samples();
    FloatMatrix rows = FloatMatrix.zeros(features.length, n);
    context
        .workers()
        .forRanges(
            features.length,
            BLOCK,
            (from, to) -> {
              for (int f = from; f < to; f++) {
                FloatMatrix block = blocks.get(features[f] / BLOCK);
                copyColumn(
                    block.values(), features[f] % BLOCK, block.columns(), rows.values(), f * n, n);
              }
            });
    return rows;
  }

  /** Returns the m × p sums over samples, for m rows of weights. */
  FloatMatrix sums(FloatMatrix weights) {
    int m = weights.rows();
    FloatMatrix result = FloatMatrix.zeros(m, features());
    context
        .workers()
        .forEach(
            blocks.size(),
            b -> {
              int width = blocks.get(b).columns();
              FloatMatrix part = FloatMatrix.zeros(m, width);
              context.kernels().multiply(weights, blocks.get(b), part);
              for (int r = 0; r < m; r++) {
                System.arraycopy(
                    part.values(), r * width, result.values(), r * features() + b * BLOCK, width);
              }
            });
    return result;
  }

  /** Returns the m × n products of the samples with m directions. */
  Matrix project(FloatMatrix directions) {
    int m = directions.rows();
    return sumOverBlocks(
        m,
        b -> {
          int width = blocks.get(b).columns();
          FloatMatrix part = FloatMatrix.zeros(m, width);
          for (int r = 0; r < m; r++) {
            System.arraycopy(
                directions.values(), r * features() + b * BLOCK, part.values(), r * width, width);
          }
          return part;
        });
  }

  /** Returns some rows times the samples' Gram matrix. */
  public Matrix timesGram(Matrix rows) {
    if (samples() > GRAM_SAMPLES) {
      FloatMatrix single = FloatMatrix.zeros(rows.rows(), samples());
      for (int e = 0; e < single.values().length; e++) {
        single.values()[e] = (float) rows.values()[e];
      }
      return project(sums(single));
    }
    if (gram == null) {
      gram = sumOverBlocks(samples(), blocks::get);
    }
    return context.kernels().product(rows, gram);
  }

  /**
   * Returns a copy with each feature shuffled on its own, which keeps its values and nothing else.
   */
  ClippedData shuffled(Seed seed) {
    return new ClippedData(
        columns,
        context
            .workers()
            .map(
                blocks.size(),
                b -> {
                  FloatMatrix block = blocks.get(b);
                  float[] values = block.values().clone();
                  SplittableRandom random = seed.split(b).random();
                  for (int i = 1; i < block.rows(); i++) {
                    swapWithEarlier(values, i, block.columns(), random);
                  }
                  return FloatMatrix.wrap(block.rows(), block.columns(), values);
                }),
        scales,
        variance,
        context);
  }

  private Matrix sumOverBlocks(int m, IntFunction<FloatMatrix> left) {
    List<double[]> parts =
        context
            .workers()
            .map(
                Math.min(PARTS, blocks.size()),
                part -> {
                  double[] sum = new double[m * samples()];
                  FloatMatrix product = FloatMatrix.zeros(m, samples());
                  for (int b = part; b < blocks.size(); b += PARTS) {
                    context.kernels().multiplyTransposed(left.apply(b), blocks.get(b), product);
                    add(product.values(), sum);
                  }
                  return sum;
                });
    parts.subList(1, parts.size()).forEach(part -> Vectors.addScaled(part, 1, parts.get(0)));
    return Matrix.wrap(m, samples(), parts.get(0));
  }

  private static FloatMatrix standardised(RowMatrix data, ColumnMoments moments, int[] columns) {
    FloatMatrix block = FloatMatrix.zeros(data.rows(), columns.length);
    double[] mean = Vectors.pick(moments.mean(), columns);
    double[] inverse = new double[columns.length];
    Arrays.setAll(inverse, j -> 1 / moments.standardDeviation(columns[j]));
    double[] cells = new double[columns.length];
    double[] scratch = new double[data.columns()];
    for (int i = 0; i < data.rows(); i++) {
      data.readCells(i, columns, cells, 0, scratch);
      standardise(cells, mean, inverse, block.values(), i * cells.length);
    }
    return block;
  }

  // The loops below are methods of their own so that the JIT compiles them early and once.

  private static void standardise(
      double[] cells, double[] mean, double[] inverse, float[] into, int at) {
    for (int j = 0; j < cells.length; j++) {
      into[at + j] = (float) ((cells[j] - mean[j]) * inverse[j]);
    }
  }

  private static void multiply(float[] values, int at, float[] factors) {
    for (int j = 0; j < factors.length; j++) {
      values[at + j] *= factors[j];
    }
  }

  private static void add(float[] values, double[] into) {
    for (int e = 0; e < into.length; e++) {
      into[e] += values[e];
    }
  }

  private static void copyColumn(float[] from, int column, int width, float[] into, int at, int n) {
    for (int i = 0; i < n; i++) {
      into[at + i] = from[i * width + column];
    }
  }

  /** One step of Fisher and Yates's shuffle, in every column. */
  private static void swapWithEarlier(float[] values, int row, int width, SplittableRandom random) {
    for (int j = 0; j < width; j++) {
      int other = (int) (((random.nextLong() >>> 32) * (row + 1)) >>> 32) * width + j;
      float moved = values[other];
      values[other] = values[row * width + j];
      values[row * width + j] = moved;
    }
  }
}
