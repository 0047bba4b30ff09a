package io.tvs.model.transfer;

import io.tvs.api.Matrix;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.GramSchmidt;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What some axes leave unexplained of the samples' profiles. One sample's residual is mostly noise,
 * but its product with a neighbour's is not: it estimates the squared length of what the two share,
 * whatever their noise.
 */
public record Residuals(Matrix rows, Neighbourhoods near) {
  /** With fewer features, a sample's profile says too little. */
  public static final int LEAST_FEATURES = 50;

  /**
   * Centres each row and gives it unit length, in place, so that its depth or brightness does not
   * count.
   */
  public static Matrix profiles(Matrix values) {
    for (int i = 0; i < values.rows(); i++) {
      double[] row = values.row(i);
      Vectors.profile(row);
      System.arraycopy(row, 0, values.values(), i * row.length, row.length);
    }
    return values;
  }

  /** The axes need not be orthogonal. */
  public static Residuals of(
      Matrix profiles, Matrix axes, Neighbourhoods near, LinearAlgebra.Kernels kernels) {
    double[][] basis = IntStream.range(0, axes.rows()).mapToObj(axes::row).toArray(double[][]::new);
    Arrays.stream(basis).forEach(Vectors::centre);
    GramSchmidt.orthonormalise(basis);
    Matrix span = Matrix.of(basis);
    Matrix rest = kernels.product(kernels.innerProducts(profiles, span), span);
    Arrays.setAll(rest.values(), e -> profiles.values()[e] - rest.values()[e]);
    return new Residuals(rest, near);
  }

  /**
   * Returns the residual that each sample's neighbours share with their own, as a squared length.
   */
  public double[] scores() {
    int p = rows.columns();
    double[] own =
        IntStream.range(0, rows.rows())
            .mapToDouble(
                i ->
                    Arrays.stream(near.of(i))
                        .mapToDouble(
                            j -> Vectors.dot(rows.values(), i * p, rows.values(), j * p, p))
                        .average()
                        .orElse(0))
            .toArray();
    return near.averaged(i -> own[i]);
  }

  double[] mean(int[] samples) {
    double[] mean = new double[rows.columns()];
    Arrays.stream(samples).forEach(i -> Vectors.addScaled(rows.row(i), 1.0 / samples.length, mean));
    return mean;
  }

  /** Takes a direction out of some samples' residuals, in place. */
  void remove(double[] direction, int[] samples) {
    double square = Vectors.dot(direction, direction);
    for (int i : square > 0 ? samples : new int[0]) {
      double[] row = rows.row(i);
      Vectors.addScaled(direction, -Vectors.dot(row, direction) / square, row);
      System.arraycopy(row, 0, rows.values(), i * row.length, row.length);
    }
  }
}
