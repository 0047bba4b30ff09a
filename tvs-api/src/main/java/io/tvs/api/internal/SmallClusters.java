package io.tvs.api.internal;

import io.tvs.api.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The means of a few samples are next to their own values, so what is handed on does not hold them.
 */
public final class SmallClusters {
  /** The fewest samples whose mean is shown, as is usual in the control of disclosure. */
  public static final int LEAST = 5;

  private SmallClusters() {}

  public static boolean isSmall(int size) {
    return size < LEAST;
  }

  /**
   * Returns K rows of means, with the mean of all the samples in the place of a small cluster's.
   */
  public static Matrix masked(Matrix means, int[] sizes) {
    double[] overall = new double[means.columns()];
    double total = Arrays.stream(sizes).sum();
    for (int e = 0; e < means.values().length; e++) {
      overall[e % overall.length] += means.values()[e] * (sizes[e / overall.length] / total);
    }
    Matrix shown = means.copy();
    IntStream.range(0, sizes.length)
        .filter(c -> isSmall(sizes[c]))
        .forEach(
            c -> System.arraycopy(overall, 0, shown.values(), c * overall.length, overall.length));
    return shown;
  }
}
