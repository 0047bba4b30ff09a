package io.tvs.solver.admm;

import io.tvs.api.Matrix;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * The unit vector u that every feasible Z keeps, Z·u = u. It is constant for points of equal
 * weight, and otherwise the root of each one's share.
 */
final class Axis {
  private final double[] unit;

  private Axis(double[] unit) {
    this.unit = unit;
  }

  static Axis of(double[] weights) {
    double total = Vectors.sum(weights);
    return new Axis(Arrays.stream(weights).map(weight -> Math.sqrt(weight / total)).toArray());
  }

  double[] unit() {
    return unit;
  }

  /** Takes the part along u off a vector. */
  void removeFrom(double[] vector) {
    Vectors.addScaled(unit, -Vectors.dot(unit, vector), vector);
  }

  /**
   * Replaces M by PMP − s·uuᵀ, where P projects off u, with s so large that u is the last
   * eigenvector. Returns uᵀMu as it was.
   */
  double deflate(Matrix m) {
    int n = m.rows();
    double[] image = new double[n];
    Arrays.setAll(image, i -> Vectors.dot(m.row(i), unit));
    double along = Vectors.dot(unit, image);
    double shift = along - 2 * Math.sqrt(Vectors.dot(m.values(), m.values()));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        m.add(i, j, shift * (unit[i] * unit[j]) - (image[i] * unit[j] + unit[i] * image[j]));
      }
    }
    return along;
  }
}
