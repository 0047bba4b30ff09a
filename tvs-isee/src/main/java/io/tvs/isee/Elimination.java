package io.tvs.isee;

import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Least squares with backward elimination, by the sweep operator (Goodnight 1979). */
final class Elimination {
  private final int[] features;
  private final boolean[] swept;

  /** The Gram matrix of the features, and last the response. */
  private final double[][] table;

  private Elimination(double[][] gram, int response, int[] features) {
    this.features = features;
    swept = new boolean[features.length];
    int[] all = Arrays.copyOf(features, features.length + 1);
    all[features.length] = response;
    table = Arrays.stream(all).mapToObj(j -> Vectors.pick(gram[j], all)).toArray(double[][]::new);
  }

  /**
   * Fits the features, then drops the weakest while that raises the residual variance by less than
   * a share.
   */
  static Slopes fit(double[][] gram, int response, int[] features, double share) {
    return new Elimination(gram, response, features).run(share);
  }

  private Slopes run(double share) {
    int last = features.length;
    for (int a = 0; a < last; a++) {
      // A feature that repeats earlier ones is left out.
      if (table[a][a] > Nodewise.LEAST_VARIANCE) {
        sweep(a);
      }
    }
    while (true) {
      int weakest = -1;
      double least = share * Math.max(Nodewise.LEAST_VARIANCE, table[last][last]);
      for (int a = 0; a < last; a++) {
        if (swept[a] && rise(a) < least) {
          least = rise(a);
          weakest = a;
        }
      }
      if (weakest < 0) {
        break;
      }
      sweep(weakest);
    }
    int[] kept = IntStream.range(0, last).filter(a -> swept[a]).toArray();
    return new Slopes(
        Vectors.pick(features, kept),
        Arrays.stream(kept).mapToDouble(a -> table[a][last]).toArray(),
        0);
  }

  /** Returns β²/(G⁻¹)ₐₐ, by which the residual variance would rise without a feature. */
  private double rise(int a) {
    return table[a][features.length] * table[a][features.length] / table[a][a];
  }

  /** Puts a feature into the regression, or takes it out: the operator is its own inverse. */
  private void sweep(int a) {
    double pivot = table[a][a];
    table[a][a] = 1;
    Vectors.scale(table[a], 1 / pivot);
    for (int r = 0; r < table.length; r++) {
      if (r != a) {
        double factor = table[r][a];
        table[r][a] = 0;
        Vectors.addScaled(table[a], -factor, table[r]);
      }
    }
    swept[a] = !swept[a];
  }
}
