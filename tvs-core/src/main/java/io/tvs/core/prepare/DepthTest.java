package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Whether the totals of a narrow table of whole numbers may be depths, to be divided out. */
final class DepthTest {
  /**
   * A table whose middle column varies by less than this share of its mean holds sizes or ratings.
   */
  private static final double LEAST_VARIATION = 0.3;

  private DepthTest() {}

  static boolean mayBeCounts(ColumnShapes shapes, Workers workers) {
    DataMatrix sample = shapes.sample();
    ColumnMoments moments = sample.moments(workers);
    double variation =
        Vectors.median(
            Arrays.stream(shapes.numbers())
                .mapToDouble(
                    j ->
                        moments.standardDeviation(j)
                            / Math.max(Double.MIN_NORMAL, moments.mean()[j]))
                .toArray());
    return variation >= LEAST_VARIATION
        && haveCommonDepth(sample.gatherColumns(shapes.numbers(), workers));
  }

  /**
   * Returns whether most columns vary less, in logarithms, once the mean of the other columns is
   * taken off. Unrelated quantities, such as an age and an income, vary more.
   */
  static boolean haveCommonDepth(Matrix counts) {
    Matrix logs = counts.transposed();
    Arrays.setAll(logs.values(), e -> Math.log1p(logs.values()[e]));
    int p = logs.rows();
    double[][] columns = IntStream.range(0, p).mapToObj(logs::row).toArray(double[][]::new);
    double[] sum = new double[counts.rows()];
    for (double[] column : columns) {
      Vectors.centre(column);
      Vectors.addScaled(column, 1, sum);
    }
    int steadier = 0;
    for (double[] column : columns) {
      double[] relative = new double[sum.length];
      Arrays.setAll(relative, i -> column[i] - (sum[i] - column[i]) / (p - 1));
      steadier += Vectors.dot(relative, relative) < Vectors.dot(column, column) ? 1 : 0;
    }
    return 2 * steadier > p;
  }
}
