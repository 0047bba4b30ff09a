package io.tvs.numerics.support.linear;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The leading eigenpairs of a symmetric operator, from a block of random vectors and a fixed number
 * of steps.
 */
public final class SubspaceIteration {
  private SubspaceIteration() {}

  /**
   * Returns {@code width} Ritz pairs of an operator on vectors of some length.
   *
   * @param steps each turns the block towards the leading eigenvectors: the operator itself, or a
   *     polynomial in it
   */
  public static Eigenpairs of(
      UnaryOperator<double[][]> operator,
      List<UnaryOperator<double[][]>> steps,
      int width,
      int length,
      LinearAlgebra.Kernels kernels,
      Seed seed) {
    SplittableRandom random = seed.random();
    double[][] basis = new double[width][length];
    for (double[] vector : basis) {
      Arrays.setAll(vector, i -> random.nextDouble() - 0.5);
    }
    for (UnaryOperator<double[][]> step : steps) {
      basis = step.apply(basis);
      GramSchmidt.orthonormalise(basis);
    }
    Matrix vectors = Matrix.of(basis);
    Eigenpairs within =
        symmetricPairs(kernels.innerProducts(vectors, Matrix.of(operator.apply(basis))), kernels);
    return new Eigenpairs(within.values(), kernels.product(within.vectors(), vectors));
  }

  /** Returns the eigenpairs of a matrix that is symmetric but for rounding, which it overwrites. */
  public static Eigenpairs symmetricPairs(Matrix small, LinearAlgebra.Kernels kernels) {
    for (int a = 0; a < small.rows(); a++) {
      for (int b = 0; b < a; b++) {
        small.set(b, a, small.get(a, b));
      }
    }
    return kernels.eigenpairs(small);
  }
}
