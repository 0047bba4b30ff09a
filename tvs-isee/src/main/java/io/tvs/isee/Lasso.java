package io.tvs.isee;

import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimises βᵀGβ/2 − cᵀβ + λ‖β‖₁ by coordinate descent on an active set (Friedman, Hastie and
 * Tibshirani 2010). It reads only the Gram matrix G, which all regressions share.
 *
 * @param target c
 * @param excluded features whose coefficient stays zero
 * @param tolerance descent ends when no coefficient moves by more
 */
record Lasso(double[][] gram, double[] target, int[] excluded, double tolerance) {
  private static final int MAX_SWEEPS = 1000;

  /**
   * Violators join the active set this many at a time, the worst first, since correlated ones
   * mostly leave again.
   */
  private static final int JOINING = 24;

  /** Returns the solution at one penalty, starting from another. */
  Slopes solve(double penalty, Slopes start) {
    int[] active = start.features();
    double[] beta = start.values().clone();
    while (true) {
      descend(active, beta, penalty);
      int[] joining = violators(active, beta, penalty);
      if (joining.length == 0) {
        return nonzero(active, beta);
      }
      int known = active.length;
      active = Arrays.copyOf(active, known + joining.length);
      System.arraycopy(joining, 0, active, known, joining.length);
      beta = Arrays.copyOf(beta, active.length);
    }
  }

  /** Returns βᵀGβ − 2cᵀβ: the residual variance less that of the response. */
  double loss(Slopes slopes) {
    double sum = -2 * slopes.dot(target);
    for (int a = 0; a < slopes.features().length; a++) {
      sum += slopes.values()[a] * slopes.dot(gram[slopes.features()[a]]);
    }
    return sum;
  }

  private void descend(int[] active, double[] beta, double penalty) {
    double[][] block = new double[active.length][];
    double[] gradient = new double[active.length];
    for (int a = 0; a < active.length; a++) {
      block[a] = Vectors.pick(gram[active[a]], active);
      gradient[a] = target[active[a]] - Vectors.dot(block[a], beta);
    }
    double largest = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MAX_SWEEPS && largest > tolerance; sweep++) {
      largest = 0;
      for (int a = 0; a < active.length; a++) {
        double pull = gradient[a] + block[a][a] * beta[a];
        double next =
            Math.abs(pull) > penalty && block[a][a] > 0
                ? (pull - Math.copySign(penalty, pull)) / block[a][a]
                : 0;
        if (next != beta[a]) {
          Vectors.addScaled(block[a], beta[a] - next, gradient);
          largest = Math.max(largest, Math.abs(next - beta[a]));
          beta[a] = next;
        }
      }
    }
  }

  private int[] violators(int[] active, double[] beta, double penalty) {
    double[] gradient = target.clone();
    for (int a = 0; a < active.length; a++) {
      if (beta[a] != 0) {
        Vectors.addScaled(gram[active[a]], -beta[a], gradient);
      }
    }
    for (int j : active) {
      gradient[j] = 0;
    }
    for (int j : excluded) {
      gradient[j] = 0;
    }
    int[] found = new int[gradient.length];
    int count = 0;
    for (int j = 0; j < gradient.length; j++) {
      if (Math.abs(gradient[j]) > penalty) {
        gradient[count] = Math.abs(gradient[j]);
        found[count++] = j;
      }
    }
    return Vectors.pick(found, Vectors.largest(Arrays.copyOf(gradient, count), JOINING));
  }

  private static Slopes nonzero(int[] active, double[] beta) {
    int[] kept = IntStream.range(0, active.length).filter(a -> beta[a] != 0).toArray();
    return new Slopes(Vectors.pick(active, kept), Vectors.pick(beta, kept), 0);
  }
}
