package io.tvs.numerics.support.covariance;

import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Chebyshev;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The data with their noise made uncorrelated: Ω̃^(1/2)·D^(1/2)·(x − mean), with D the diagonal of
 * Ω and Ω̃ = D^(−1/2)ΩD^(−1/2). The root is a polynomial in Ω̃, so a sparse Ω stays sparse.
 */
final class Whitened implements RowMatrix {
  /** The series is then within about 1% of the root, but for eigenvalues near zero. */
  private static final int TERMS = 14;

  private static final int POWER_STEPS = 40;

  /** The power method approaches the largest eigenvalue from below. */
  private static final double HEADROOM = 1.1;

  private final RowMatrix source;
  private final double[] mean;
  private final double[] roots;
  private final SparseMatrix unit;
  private final double radius;
  private final double[] series;

  /**
   * {@code roots} holds √Ω_jj. An estimate of Ω need not be symmetric; it is averaged with its
   * transpose.
   */
  Whitened(RowMatrix source, double[] mean, SparseMatrix precision, double[] roots) {
    this.source = source;
    this.mean = mean;
    this.roots = roots;
    SparseMatrix.Builder builder = new SparseMatrix.Builder();
    for (int i = 0; i < roots.length; i++) {
      for (int e = precision.starts()[i]; e < precision.starts()[i + 1]; e++) {
        int j = precision.indices()[e];
        builder.add(i, j, precision.values()[e] / roots[i] / roots[j] / 2);
        builder.add(j, i, precision.values()[e] / roots[i] / roots[j] / 2);
      }
    }
    unit = builder.build(roots.length, roots.length);
    double[] vector = new SplittableRandom(1).doubles(roots.length, -1, 1).toArray();
    double largest = 1;
    for (int step = 0; step < POWER_STEPS; step++) {
      vector = times(vector);
      largest = Math.sqrt(Vectors.dot(vector, vector));
      Vectors.scale(vector, 1 / largest);
    }
    radius = HEADROOM * largest / 2;
    series = Chebyshev.series(x -> Math.sqrt(radius * (1 + x)), TERMS);
  }

  @Override
  public int rows() {
    return source.rows();
  }

  @Override
  public int columns() {
    return source.columns();
  }

  @Override
  public void readRow(int row, double[] into) {
    double[] cells = new double[roots.length];
    source.readRow(row, cells);
    Arrays.setAll(cells, j -> (cells[j] - mean[j]) * roots[j]);
    double[] white =
        Chebyshev.apply(
            series,
            x -> {
              double[] image = times(x);
              Vectors.scale(image, 1 / radius);
              Vectors.addScaled(x, -1, image);
              return image;
            },
            cells);
    System.arraycopy(white, 0, into, 0, white.length);
  }

  private double[] times(double[] x) {
    return unit.multiply(Matrix.wrap(1, x.length, x), Workers.serial()).values();
  }
}
