package io.tvs.numerics.support.simulation;

import io.tvs.api.InputException;
import io.tvs.api.SparseMatrix;
import io.tvs.numerics.support.linear.Chebyshev;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Simulated noise whose precision matrix Ω is tridiagonal: the paper's chain and AR(1) patterns.
 */
public final class Correlation {
  private final double inner;
  private final double corner;
  private final double neighbour;

  private Correlation(double inner, double corner, double neighbour) {
    this.inner = inner;
    this.corner = corner;
    this.neighbour = neighbour;
  }

  public static Correlation none() {
    return new Correlation(1, 1, 0);
  }

  /** Ω has 1 on its diagonal and {@code rho} beside it. */
  public static Correlation chain(double rho) {
    if (!(Math.abs(rho) < 0.5)) {
      throw new InputException("rho of a chain must lie between -0.5 and 0.5, not " + rho);
    }
    return new Correlation(1, 1, rho);
  }

  /** Σᵢⱼ = rho^|i − j|. */
  public static Correlation autoregressive(double rho) {
    if (!(Math.abs(rho) < 1)) {
      throw new InputException("rho of AR(1) noise must lie between -1 and 1, not " + rho);
    }
    double scale = 1 / (1 - rho * rho);
    return new Correlation(scale * (1 + rho * rho), scale, -scale * rho);
  }

  /** Returns Ω for {@code p} features. */
  public SparseMatrix precision(int p) {
    int[] starts = new int[p + 1];
    int[] indices = new int[3 * p - 2];
    double[] values = new double[indices.length];
    int at = 0;
    for (int i = 0; i < p; i++) {
      for (int j = Math.max(0, i - 1); j <= Math.min(p - 1, i + 1); j++) {
        indices[at] = j;
        values[at++] = i == j ? diagonal(i, p) : neighbour;
      }
      starts[i + 1] = at;
    }
    return SparseMatrix.wrap(p, starts, indices, values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Correlation that
        && inner == that.inner
        && corner == that.corner
        && neighbour == that.neighbour;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(inner);
  }

  /** Returns x ↦ Σ^power·x as a Chebyshev series in Ω, which costs time linear in p. */
  UnaryOperator<double[]> covariancePower(double power) {
    if (neighbour == 0) {
      return double[]::clone;
    }
    // The spectrum of Ω lies within inner ± radius; the series converges at the
    // root of its condition.
    double radius = 2 * Math.abs(neighbour);
    int terms = 4 + (int) (12 * Math.sqrt((inner + radius) / (inner - radius)));
    double[] series = Chebyshev.series(x -> Math.pow(inner + radius * x, -power), terms);
    return x -> Chebyshev.apply(series, vector -> shifted(vector, radius), x);
  }

  /** Returns (Ω − inner·I)·x / radius. */
  private double[] shifted(double[] x, double radius) {
    int p = x.length;
    double[] image = new double[p];
    for (int i = 0; i < p; i++) {
      double beside = (i > 0 ? x[i - 1] : 0) + (i + 1 < p ? x[i + 1] : 0);
      image[i] = ((diagonal(i, p) - inner) * x[i] + neighbour * beside) / radius;
    }
    return image;
  }

  private double diagonal(int i, int p) {
    return i == 0 || i == p - 1 ? corner : inner;
  }
}
