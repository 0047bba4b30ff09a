package io.tvs.core.propose.density;

import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * Evidence that points on a line thin out between two groups. In one cloud, of any shape that has a
 * single peak, the middle is never thinner than both sides; so each side's count is set against the
 * middle's by a binomial test, and the weaker of the two counts.
 */
public final class DensityDip {
  /** Widths of the middle window, as shares of the distance between the groups' medians. */
  private static final double[] MIDDLES = {0.2, 0.35, 0.55, 0.8};

  /** Half-widths of the window at each median, in that group's interquartile ranges. */
  private static final double[] SIDES = {0.5, 1};

  /**
   * Places tried for the middle window, since a tight group has its edge nearer than a loose one.
   */
  private static final int PLACES = 5;

  private DensityDip() {}

  /** Returns −log of the smallest chance found. Both arrays are sorted in place. */
  static double evidence(double[] first, double[] second) {
    return evidence(first, second, 1);
  }

  /**
   * Returns the evidence that the middle has less than {@code depth} times the density of each
   * side.
   */
  public static double evidence(double[] first, double[] second, double depth) {
    Arrays.sort(first);
    Arrays.sort(second);
    double[] low = Vectors.quantile(first, 0.5) <= Vectors.quantile(second, 0.5) ? first : second;
    double[] high = Vectors.quantile(first, 0.5) <= Vectors.quantile(second, 0.5) ? second : first;
    double from = Vectors.quantile(low, 0.5);
    double distance = Vectors.quantile(high, 0.5) - from;
    double best = 0;
    for (int m = 0; distance > 0 && m < MIDDLES.length; m++) {
      double width = MIDDLES[m] * distance;
      for (int place = 1; place <= PLACES; place++) {
        double start = from + (distance - width) * place / (PLACES + 1);
        int middle = count(low, start, start + width) + count(high, start, start + width);
        best =
            Math.max(
                best,
                Math.min(
                    peak(low, high, middle, depth * width, distance),
                    peak(high, low, middle, depth * width, distance)));
      }
    }
    return best;
  }

  /**
   * Returns −log of the Chernoff bound on P(at least {@code side} of the total fall in that share).
   */
  static double surprise(int side, int middle, double share) {
    double total = side + middle;
    if (!(side > share * total)) {
      return 0;
    }
    return side * Math.log(side / (share * total))
        + (middle == 0 ? 0 : middle * Math.log(middle / ((1 - share) * total)));
  }

  private static double peak(
      double[] own, double[] other, int middle, double width, double distance) {
    double centre = Vectors.quantile(own, 0.5);
    double best = 0;
    for (double side : SIDES) {
      // Tied or very few values would make a window of no width, and a peak of any height.
      double half =
          Math.max(
              0.05 * distance, side * (Vectors.quantile(own, 0.75) - Vectors.quantile(own, 0.25)));
      int count =
          count(own, centre - half, centre + half) + count(other, centre - half, centre + half);
      best = Math.max(best, surprise(count, middle, 2 * half / (2 * half + width)));
    }
    return best;
  }

  private static int count(double[] sorted, double from, double to) {
    return rank(sorted, Math.nextUp(to)) - rank(sorted, from);
  }

  /** Returns how many values lie below a bound. */
  private static int rank(double[] sorted, double bound) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
