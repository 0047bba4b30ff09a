package io.tvs.core.propose.sparse;

import io.tvs.api.FloatMatrix;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Centres, scales and clips a block of columns. Unclipped, heavy tails win with one-sample
 * clusters.
 */
final class Clipping {
  /** In standard deviations. It changes about 1% of Gaussian values. */
  private static final float LIMIT = 2.5f;

  /** The standard deviation of a Gaussian over its mean absolute deviation. */
  private static final float GAUSSIAN_RATIO = 1.2533f;

  /**
   * A value this far out may have set its column's scale, which is then measured again without it.
   */
  private static final float WILD = 12;

  /**
   * Each pass uncovers the outlying values that larger ones hid; the bound keeps the cost fixed.
   */
  private static final int MAX_PASSES = 4;

  /** A column that is constant but for a few values must not be blown up once these are clipped. */
  private static final float LEAST_VARIANCE = 0.6f;

  private Clipping() {}

  /**
   * Clips standardised columns in place, and centres them again.
   *
   * @return the variance to credit each with
   */
  static float[] apply(FloatMatrix block) {
    int n = block.rows();
    int width = block.columns();
    float[] x = block.values();
    float[] scale = new float[width];
    float[] bound = new float[width];
    float[] squares = new float[width];
    boolean again = true;
    for (int pass = 0; again; pass++) {
      float[] largest = new float[width];
      float[] sums = new float[width];
      Arrays.fill(scale, 0);
      Arrays.fill(squares, 0);
      forRows(block, at -> measure(x, at, scale, largest));
      again = setBounds(scale, largest, n, pass < MAX_PASSES, bound);
      forRows(block, at -> clip(x, at, bound, sums));
      forRows(block, at -> centre(x, at, sums, 1f / n, squares));
    }
    for (int j = 0; j < width; j++) {
      scale[j] =
          Math.max(
              squares[j] / n, Math.max(Float.MIN_NORMAL, LEAST_VARIANCE * scale[j] * scale[j]));
    }
    return scale;
  }

  /**
   * Hands over each row's offset. Behind this call the JIT compiles each loop once, not again in
   * one large method.
   */
  private static void forRows(FloatMatrix block, IntConsumer row) {
    for (int i = 0; i < block.rows(); i++) {
      row.accept(i * block.columns());
    }
  }

  /**
   * Turns sums of sizes into scales, and returns whether an outlying value calls for another pass.
   */
  private static boolean setBounds(
      float[] scale, float[] largest, int n, boolean mayRepeat, float[] bound) {
    boolean again = false;
    for (int j = 0; j < scale.length; j++) {
      scale[j] *= GAUSSIAN_RATIO / n;
      again |= mayRepeat && largest[j] > WILD * scale[j];
    }
    for (int j = 0; j < scale.length; j++) {
      bound[j] = scale[j] * (again ? WILD / 2 : LIMIT);
    }
    return again;
  }

  private static void measure(float[] x, int at, float[] sums, float[] largest) {
    for (int j = 0; j < sums.length; j++) {
      float size = Math.abs(x[at + j]);
      sums[j] += size;
      if (size > largest[j]) {
        largest[j] = size;
      }
    }
  }

  private static void clip(float[] x, int at, float[] bound, float[] sums) {
    for (int j = 0; j < sums.length; j++) {
      if (Math.abs(x[at + j]) > bound[j]) {
        x[at + j] = Math.copySign(bound[j], x[at + j]);
      }
      sums[j] += x[at + j];
    }
  }

  private static void centre(float[] x, int at, float[] sums, float share, float[] squares) {
    for (int j = 0; j < sums.length; j++) {
      float value = x[at + j] - share * sums[j];
      x[at + j] = value;
      squares[j] += value * value;
    }
  }
}
