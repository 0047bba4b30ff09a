package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The c for which asinh(x / c) makes a column most like one or two Gaussian heaps of equal width.
 * Two heaps are allowed so that a small cluster far out is not taken for a long tail.
 *
 * @param gain how much likelier each value then is than on the column's own scale, in nats
 * @param tail the largest size over the median size
 */
record Cofactor(double value, double gain, double tail) {
  /** A smaller gain is within what chance gives a hundred values. */
  private static final double CLEAR = 0.05;

  /** The outermost hundredth at each end has no say, nor has the outermost value. */
  private static final double TRIM = 0.01;

  /** This many evenly spaced quantiles stand for the column. */
  private static final int POINTS = 100;

  /** A smaller cofactor than this quantile of the sizes would only push the zeros further away. */
  private static final double LOWEST = 0.05;

  /** With fewer distinct values, such as ratings, heaps of no width would fit on any scale. */
  private static final int LEAST_DISTINCT = 8;

  /** Zeros have no say, since a heap of them would favour any cofactor over a larger one. */
  static Cofactor of(double[] column) {
    double[] all = Vectors.sorted(Arrays.stream(column).filter(x -> x != 0).toArray());
    int trim = (int) Math.ceil(TRIM * all.length);
    int kept = all.length - 2 * trim;
    double[] points = new double[Math.max(0, Math.min(POINTS, kept))];
    Arrays.setAll(
        points, q -> all[trim + (int) ((long) q * (kept - 1) / Math.max(1, points.length - 1))]);
    double[] sizes =
        Arrays.stream(points.length > 0 ? points : all).map(Math::abs).sorted().toArray();
    if (sizes.length == 0) {
      return new Cofactor(1, 0, 1);
    }
    double largest = sizes[sizes.length - 1];
    double tail = largest / sizes[sizes.length / 2];
    if (Arrays.stream(points).distinct().count() < LEAST_DISTINCT) {
      return new Cofactor(sizes[sizes.length / 2], 0, tail);
    }
    double plain = likelihood(points);
    Cofactor best = new Cofactor(largest, Double.NEGATIVE_INFINITY, tail);
    double[] bent = new double[points.length];
    for (double c = sizes[(int) (LOWEST * sizes.length)]; c <= largest; c *= 2) {
      double slopes = 0;
      for (int q = 0; q < points.length; q++) {
        double root = Math.sqrt(points[q] * points[q] + c * c);
        bent[q] = Math.copySign(Math.log((Math.abs(points[q]) + root) / c), points[q]);
        slopes -= Math.log(root) / points.length;
      }
      double gain = likelihood(bent) + slopes - plain;
      best = gain > best.gain ? new Cofactor(c, gain, tail) : best;
    }
    return best;
  }

  /** Returns the cofactors of some columns, from a sample of the rows. */
  static List<Cofactor> of(DataMatrix sample, int[] columns, Workers workers) {
    Matrix byColumn = sample.gatherColumns(columns, workers).transposed();
    return workers.map(columns.length, c -> of(byColumn.row(c)));
  }

  /** Returns whether the column has a long tail, which asinh clearly tames. */
  boolean isSkewed() {
    return tail > ScaleChoice.LONG_TAIL && gain > CLEAR;
  }

  /**
   * Returns the most that −½ log(W/n) + Σ πₖ log πₖ reaches with sorted values whole or cut in two.
   */
  static double likelihood(double[] sorted) {
    int n = sorted.length;
    double[] centred = sorted.clone();
    Vectors.centre(centred);
    double total = Vectors.dot(centred, centred);
    double best = -Math.log(total / n) / 2;
    double below = 0;
    for (int cut = 1; cut < n; cut++) {
      below += centred[cut - 1];
      double share = (double) cut / n;
      double within = Math.max(Math.ulp(total), total - below * below / (cut * (1 - share)));
      best =
          Math.max(
              best,
              -Math.log(within / n) / 2
                  + share * Math.log(share)
                  + (1 - share) * Math.log(1 - share));
    }
    return best;
  }
}
