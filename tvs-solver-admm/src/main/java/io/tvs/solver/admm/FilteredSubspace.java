package io.tvs.solver.admm;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.GramSchmidt;
import io.tvs.numerics.support.linear.SubspaceIteration;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Tracks the leading eigenpairs of a slowly changing symmetric matrix, among the vectors at right
 * angles to an {@link Axis}, by Chebyshev-filtered subspace iteration (Zhou, Saad, Tiago and
 * Chelikowsky 2006). A step is three products, and an eigenproblem no larger than the number of
 * pairs.
 */
final class FilteredSubspace {
  /**
   * The power method falls short of the least eigenvalue, so the filter reaches this much further.
   */
  private static final double MARGIN = 1.1;

  private final int n;
  private final LinearAlgebra.Kernels kernels;
  private final SplittableRandom random;
  private Eigenpairs pairs;
  private Matrix images;

  /** Follows the eigenvector of the least eigenvalue, by the power method. */
  private double[] probe;

  FilteredSubspace(int n, LinearAlgebra.Kernels kernels, Seed seed) {
    this.n = n;
    this.kernels = kernels;
    random = seed.random();
    images = Matrix.zeros(0, n);
    pairs = new Eigenpairs(new double[0], images);
    probe = new double[n];
  }

  Eigenpairs pairs() {
    return pairs;
  }

  /**
   * Sets the estimates to the best {@code count} pairs within the span of the guesses, and of
   * random vectors if those are too few.
   */
  void extract(Matrix matrix, Axis axis, int count, Matrix guesses) {
    List<double[]> basis = new ArrayList<>(List.of(axis.unit()));
    for (int r = 0; basis.size() <= count; r++) {
      GramSchmidt.extend(basis, r < guesses.rows() ? guesses.row(r) : randomVector(axis));
    }
    Matrix space = Matrix.of(basis.subList(1, count + 1).toArray(double[][]::new));
    Matrix mapped = times(space, matrix, axis);
    Eigenpairs ritz =
        SubspaceIteration.symmetricPairs(kernels.innerProducts(space, mapped), kernels);
    pairs = new Eigenpairs(ritz.values(), kernels.product(ritz.vectors(), space));
    images = kernels.product(ritz.vectors(), mapped);
  }

  /**
   * Improves the estimates once, and leaves {@code count} of them. The filter is 2x² − 1, where x
   * runs from −1 at the least eigenvalue to 1 at the last one tracked.
   */
  void step(Matrix matrix, Axis axis, int count) {
    int r = pairs.vectors().rows();
    Matrix block = Matrix.wrap(r + 1, n, Arrays.copyOf(pairs.vectors().values(), (r + 1) * n));
    System.arraycopy(unitProbe(axis), 0, block.values(), r * n, n);
    Matrix once = times(block, matrix, axis);
    double last = Vectors.dot(once.row(r - 1), block.row(r - 1));
    probe = once.row(r);
    Vectors.addScaled(block.row(r), -last, probe);
    double radius = MARGIN * Math.sqrt(Vectors.dot(probe, probe)) / 2;
    Vectors.addScaled(block.values(), radius - last, once.values());
    Matrix twice = times(once, matrix, axis);
    Vectors.addScaled(once.values(), radius - last, twice.values());
    Vectors.addScaled(block.values(), -radius * radius / 2, twice.values());
    extract(matrix, axis, count, twice.gatherRows(Vectors.range(r), Workers.serial()));
  }

  /** Returns the largest ‖Av − λv‖ among the first {@code count} pairs. */
  double residual(int count) {
    double largest = 0;
    for (int r = 0; r < count; r++) {
      double[] residual = images.row(r);
      Vectors.addScaled(pairs.vectors().row(r), -pairs.values()[r], residual);
      largest = Math.max(largest, Vectors.dot(residual, residual));
    }
    return Math.sqrt(largest);
  }

  /**
   * Returns the probe without its parts along the tracked vectors, whose eigenvalues may be the
   * larger in size.
   */
  private double[] unitProbe(Axis axis) {
    List<double[]> basis =
        new ArrayList<>(
            IntStream.range(0, pairs.vectors().rows()).mapToObj(pairs.vectors()::row).toList());
    int known = basis.size();
    for (double[] next = probe; basis.size() == known; next = randomVector(axis)) {
      GramSchmidt.extend(basis, next);
    }
    return basis.get(known);
  }

  private double[] randomVector(Axis axis) {
    double[] vector = random.doubles(n, -1, 1).toArray();
    axis.removeFrom(vector);
    return vector;
  }

  private Matrix times(Matrix rows, Matrix matrix, Axis axis) {
    Matrix product = kernels.product(rows, matrix);
    for (int r = 0; r < product.rows(); r++) {
      double[] row = product.row(r);
      axis.removeFrom(row);
      System.arraycopy(row, 0, product.values(), r * n, n);
    }
    return product;
  }
}
