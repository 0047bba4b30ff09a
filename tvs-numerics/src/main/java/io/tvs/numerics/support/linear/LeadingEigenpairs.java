package io.tvs.numerics.support.linear;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Tracks the leading eigenpairs of a symmetric operator on the vectors that sum to zero, by
 * Knyazev's locally optimal block method (2001). It keeps its vectors between calls, so an operator
 * that has changed little needs only a step or two.
 */
public final class LeadingEigenpairs {

  private final int length;
  private final LinearAlgebra.Kernels kernels;
  private final SplittableRandom random;
  private Matrix vectors;
  private Matrix images;
  private Matrix previous;
  private double[] values = new double[0];

  /** Starts with no vectors; call {@link #resize} next. */
  public LeadingEigenpairs(int length, LinearAlgebra.Kernels kernels, Seed seed) {
    this.length = length;
    this.kernels = kernels;
    this.random = seed.random();
    vectors = Matrix.zeros(0, length);
    images = vectors;
    previous = vectors;
  }

  /** Returns the estimates as of the last {@link #step}. */
  public Eigenpairs pairs() {
    return new Eigenpairs(values, vectors);
  }

  public int size() {
    return vectors.rows();
  }

  /**
   * Tracks {@code count} vectors, at most length − 1: those of {@code guesses}, then random ones.
   */
  public void resize(int count, Matrix guesses) {
    int wanted = Math.min(count, length - 1);
    List<double[]> basis = new ArrayList<>();
    for (int r = 0; basis.size() < wanted; r++) {
      extend(basis, r < guesses.rows() ? guesses.row(r) : random.doubles(length, -1, 1).toArray());
    }
    vectors = Matrix.of(basis.toArray(double[][]::new));
    previous = Matrix.zeros(0, length);
  }

  /** Must be called before {@link #step} whenever the operator or the size has changed. */
  public void restart(UnaryOperator<Matrix> operator) {
    images = operator.apply(vectors);
  }

  /**
   * Improves the estimates once.
   *
   * @param operator maps the rows of a matrix to their images
   */
  public void step(UnaryOperator<Matrix> operator) {
    int count = size();
    List<double[]> basis = new ArrayList<>();
    for (int r = 0; r < count; r++) {
      basis.add(vectors.row(r));
    }
    for (int r = 0; r < count; r++) {
      extend(basis, images.row(r));
    }
    for (int r = 0; r < previous.rows(); r++) {
      extend(basis, previous.row(r));
    }
    Matrix space = Matrix.of(basis.toArray(double[][]::new));
    Matrix mapped = Matrix.zeros(space.rows(), length);
    System.arraycopy(images.values(), 0, mapped.values(), 0, count * length);
    if (space.rows() > count) {
      double[] added =
          operator
              .apply(Matrix.of(basis.subList(count, basis.size()).toArray(double[][]::new)))
              .values();
      System.arraycopy(added, 0, mapped.values(), count * length, added.length);
    }
    Eigenpairs ritz =
        SubspaceIteration.symmetricPairs(kernels.innerProducts(space, mapped), kernels);
    Matrix leading =
        Matrix.wrap(
            count, space.rows(), Arrays.copyOf(ritz.vectors().values(), count * space.rows()));
    previous = vectors;
    values = Arrays.copyOf(ritz.values(), count);
    vectors = kernels.product(leading, space);
    images = kernels.product(leading, mapped);
  }

  /** Returns the largest ‖Av − λv‖ among the first {@code count} pairs. */
  public double residual(int count) {
    double largest = 0;
    for (int r = 0; r < Math.min(count, size()); r++) {
      double[] residual = images.row(r);
      Vectors.addScaled(vectors.row(r), -values[r], residual);
      Vectors.centre(residual);
      largest = Math.max(largest, Vectors.dot(residual, residual));
    }
    return Math.sqrt(largest);
  }

  private static void extend(List<double[]> basis, double[] direction) {
    GramSchmidt.extend(basis, direction, Vectors::centre);
  }
}
