package io.tvs.numerics.support.linear;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * A function of a symmetric operator whose spectrum lies in [−1, 1], as a Chebyshev series in it.
 */
public final class Chebyshev {
  private Chebyshev() {}

  /** Returns the first coefficients of a function's series. */
  public static double[] series(DoubleUnaryOperator function, int terms) {
    double[] series = new double[terms];
    for (int node = 0; node < terms; node++) {
      double angle = Math.PI * (node + 0.5) / terms;
      double value = function.applyAsDouble(Math.cos(angle));
      for (int t = 0; t < terms; t++) {
        series[t] += (t == 0 ? 1.0 : 2.0) / terms * value * Math.cos(t * angle);
      }
    }
    return series;
  }

  /** Returns the function of the operator, times x. The operator must return a new array. */
  public static double[] apply(double[] series, UnaryOperator<double[]> operator, double[] x) {
    double[] result = new double[x.length];
    double[] older = new double[x.length];
    double[] current = x;
    for (int t = 0; t < series.length - 1; t++) {
      Vectors.addScaled(current, series[t], result);
      double[] next = operator.apply(current);
      Vectors.scale(next, t == 0 ? 1 : 2);
      Vectors.addScaled(older, -1, next);
      older = current;
      current = next;
    }
    Vectors.addScaled(current, series[series.length - 1], result);
    return result;
  }
}
