package io.tvs.numerics.support.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Makes vectors orthonormal, in place, by the modified Gram-Schmidt process. */
public final class GramSchmidt {
  /** A direction that loses all but this share of its length to the basis is already in it. */
  private static final double INDEPENDENT = 1e-7;

  /** The same share where the length that is left is only a start for further iterations. */
  private static final double NOTHING = 1e-11;

  /** A pass that leaves less than this share of a vector leaves rounding error along the basis. */
  private static final double CANCELLED = 0.1;

  private GramSchmidt() {}

  /** Makes one pass over each vector. One that adds nothing becomes zero. */
  public static void orthonormalise(double[][] vectors) {
    for (int r = 0; r < vectors.length; r++) {
      double before = length(vectors[r]);
      double left = subtract(Arrays.asList(vectors).subList(0, r), vectors[r]);
      Vectors.scale(vectors[r], left > NOTHING * before ? 1 / left : 0);
    }
  }

  /**
   * Adds what is new in a direction to an orthonormal basis, in as many passes as full precision
   * takes.
   */
  public static void extend(List<double[]> basis, double[] direction) {
    extend(basis, direction, vector -> {});
  }

  /** As above, within the subspace onto which {@code constraint} projects a vector. */
  static void extend(List<double[]> basis, double[] direction, Consumer<double[]> constraint) {
    double original = length(direction);
    double left = original;
    double before;
    do {
      before = left;
      constraint.accept(direction);
      left = subtract(basis, direction);
      if (!(left > INDEPENDENT * original)) {
        return;
      }
    } while (left < CANCELLED * before);
    Vectors.scale(direction, 1 / left);
    basis.add(direction);
  }

  /** Takes a vector's parts along a basis off it, and returns the length that is left. */
  private static double subtract(List<double[]> basis, double[] vector) {
    for (double[] known : basis) {
      Vectors.addScaled(known, -Vectors.dot(known, vector), vector);
    }
    return length(vector);
  }

  private static double length(double[] vector) {
    return Math.sqrt(Vectors.dot(vector, vector));
  }
}
