package io.tvs.numerics.support.covariance;

import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A checked precision matrix. Systems in it are solved by conjugate gradients, which need no
 * factorisation and so no fill-in.
 */
public final class KnownPrecision {
  /**
   * Entries are compared with √(Ω_ii Ω_jj). Below this share they are the rounding error of an
   * inversion.
   */
  private static final double NEGLIGIBLE = 1e-12;

  /** Mirror entries may differ by this share, as after saving with six digits. */
  private static final double ASYMMETRY = 1e-5;

  /** The relative residual at which a solve stops, far below the digits of a saved matrix. */
  private static final double TOLERANCE = 1e-10;

  /** Enough for a condition number of about a million. */
  private static final int MAX_STEPS = 20_000;

  private final SparseMatrix matrix;
  private final double[] diagonal;

  private KnownPrecision(SparseMatrix matrix, double[] diagonal) {
    this.matrix = matrix;
    this.diagonal = diagonal;
  }

  /**
   * Refuses a matrix of the wrong size, or one that is not finite, symmetric and positive definite.
   */
  public static KnownPrecision of(DataMatrix given, int features) {
    if (given.rows() != features || given.columns() != features) {
      throw new InputException(
          "the precision matrix has the wrong size: it is "
              + given.rows()
              + " x "
              + given.columns()
              + ", but the data have "
              + features
              + " features");
    }
    SparseMatrix matrix =
        given instanceof SparseMatrix sparse ? sparse : compress(RowMatrix.of(given));
    double[] diagonal = new double[features];
    for (int i = 0; i < features; i++) {
      diagonal[i] = entry(matrix, i, i);
      if (!(diagonal[i] > 0)) {
        throw new InputException(
            "the precision matrix is not positive definite: diagonal entry "
                + (i + 1)
                + " is "
                + diagonal[i]);
      }
    }
    for (int i = 0; i < features; i++) {
      for (int e = matrix.starts()[i]; e < matrix.starts()[i + 1]; e++) {
        int j = matrix.indices()[e];
        if (!(Math.abs(matrix.values()[e] - entry(matrix, j, i))
            <= ASYMMETRY * Math.sqrt(diagonal[i]) * Math.sqrt(diagonal[j]))) {
          throw new InputException(
              String.format(
                  "the precision matrix is not %s: row %s, column %s holds %s, and its mirror %s",
                  Double.isFinite(matrix.values()[e]) ? "symmetric" : "finite",
                  i + 1,
                  j + 1,
                  matrix.values()[e],
                  entry(matrix, j, i)));
        }
      }
    }
    KnownPrecision checked = new KnownPrecision(matrix, diagonal);
    // While every step meets positive curvature, the residual cannot shrink along an eigenvector
    // whose eigenvalue is not positive. So solving one random system shows that there is none.
    SplittableRandom random = new SplittableRandom(1);
    checked.solve(
        Arrays.stream(diagonal).map(value -> Math.sqrt(value) * random.nextGaussian()).toArray());
    return checked;
  }

  public SparseMatrix matrix() {
    return matrix;
  }

  /** Returns Ω⁻¹b, with the diagonal as preconditioner. */
  public double[] solve(double[] b) {
    int p = b.length;
    double[] x = new double[p];
    double[] residual = b.clone();
    double[] scaled = new double[p];
    double[] direction = new double[p];
    double first = 0;
    double size = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      for (int j = 0; j < p; j++) {
        scaled[j] = residual[j] / diagonal[j];
      }
      double before = size;
      size = Vectors.dot(residual, scaled);
      first = step == 0 ? size : first;
      if (size <= TOLERANCE * TOLERANCE * first) {
        return x;
      }
      Vectors.scale(direction, step == 0 ? 0 : size / before);
      Vectors.addScaled(scaled, 1, direction);
      double[] image = matrix.multiply(Matrix.wrap(1, p, direction), Workers.serial()).values();
      double curvature = Vectors.dot(direction, image);
      if (!(curvature > NEGLIGIBLE * size)) {
        throw new InputException(
            "the precision matrix is not positive definite: it has an eigenvalue of zero or less");
      }
      Vectors.addScaled(direction, size / curvature, x);
      Vectors.addScaled(image, -size / curvature, residual);
    }
    throw new InputException(
        "the precision matrix is not positive definite, or too close to singular to use");
  }

  private static double entry(SparseMatrix matrix, int row, int column) {
    int at =
        Arrays.binarySearch(
            matrix.indices(), matrix.starts()[row], matrix.starts()[row + 1], column);
    return at < 0 ? 0 : matrix.values()[at];
  }

  private static SparseMatrix compress(RowMatrix dense) {
    int p = dense.rows();
    double[] row = new double[p];
    double[] roots = new double[p];
    for (int i = 0; i < p; i++) {
      dense.readRow(i, row);
      roots[i] = Math.sqrt(Math.abs(row[i]));
    }
    SparseMatrix.Builder builder = new SparseMatrix.Builder();
    for (int i = 0; i < p; i++) {
      dense.readRow(i, row);
      for (int j = 0; j < p; j++) {
        if (i == j || !(Math.abs(row[j]) <= NEGLIGIBLE * roots[i] * roots[j])) {
          builder.add(i, j, row[j]);
        }
      }
    }
    return builder.build(p, p);
  }
}
