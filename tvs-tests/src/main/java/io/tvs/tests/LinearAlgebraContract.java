package io.tvs.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tvs.api.FloatMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every {@link LinearAlgebra} promises. */
public abstract class LinearAlgebraContract extends PluginContract<LinearAlgebra> {
  protected LinearAlgebraContract() {}

  @Test
  public void productsMatchTheDefinition() {
    LinearAlgebra.Kernels kernels = create().open();
    int[][] shapes = {
      {1, 1, 1}, {0, 3, 2}, {3, 0, 2}, {3, 2, 0}, {6, 7, 32}, {13, 300, 35}, {520, 5, 17}
    };
    for (int[] shape : shapes) {
      // Small whole numbers make every sum exact, in either precision and any order.
      Matrix a = whole(shape[0], shape[1], 1);
      Matrix b = whole(shape[1], shape[2], 2);
      Matrix expected = Matrix.zeros(shape[0], shape[2]);
      for (int i = 0; i < shape[0]; i++) {
        for (int j = 0; j < shape[2]; j++) {
          for (int k = 0; k < shape[1]; k++) {
            expected.add(i, j, a.get(i, k) * b.get(k, j));
          }
        }
      }
      Matrix into = whole(shape[0], shape[2], 3);
      kernels.multiply(a, b, into);
      assertArrayEquals(expected.values(), into.values(), 1e-9, "A·B is wrong");
      kernels.multiplyTransposed(a, b.transposed(), into);
      assertArrayEquals(expected.values(), into.values(), 1e-9, "A·Bᵀ is wrong");
      FloatMatrix single = single(whole(shape[0], shape[2], 3));
      kernels.multiply(single(a), single(b), single);
      assertArrayEquals(
          single(expected).values(), single.values(), 1e-9f, "A·B is wrong in single precision");
      kernels.multiplyTransposed(single(a), single(b.transposed()), single);
      assertArrayEquals(
          single(expected).values(), single.values(), 1e-9f, "A·Bᵀ is wrong in single precision");
      assertArrayEquals(whole(shape[0], shape[1], 1).values(), a.values(), "a factor was changed");
    }
  }

  @Test
  public void refusesShapesThatDoNotMatch() {
    assertThrows(
        IllegalArgumentException.class,
        () -> create().open().multiply(Matrix.zeros(2, 3), Matrix.zeros(2, 3), Matrix.zeros(2, 3)),
        "shapes that do not match were accepted");
  }

  @Test
  public void findsTheKnownSpectrumOfAPathAtAnyScale() {
    int n = 30;
    for (double scale : new double[] {1, 1e-200, 1e200}) {
      Matrix path = Matrix.zeros(n, n);
      for (int i = 1; i < n; i++) {
        path.set(i, i - 1, scale);
        path.set(i - 1, i, scale);
      }
      double[] expected =
          IntStream.rangeClosed(1, n)
              .mapToDouble(k -> 2 * scale * Math.cos(Math.PI * k / (n + 1)))
              .toArray();
      assertArrayEquals(
          expected,
          create().open().eigenvalues(path),
          1e-12 * scale,
          "the eigenvalues of a path graph are wrong");
    }
  }

  @Test
  public void eigenpairsRebuildEmptyRepeatedAndSingularMatrices() {
    LinearAlgebra.Kernels kernels = create().open();
    Matrix thin = Fixtures.gaussian(25, 3, 1);
    Matrix repeated = Matrix.wrap(3, 3, new double[] {2, 0, 0, 0, 2, 0, 0, 0, 2});
    for (Matrix matrix :
        List.of(
            Matrix.zeros(0, 0),
            Matrix.zeros(4, 4),
            Matrix.wrap(1, 1, new double[] {-3}),
            repeated,
            kernels.innerProducts(thin, thin))) {
      double[] before = matrix.values().clone();
      Eigenpairs pairs = kernels.eigenpairs(matrix);
      Matrix scaled = pairs.vectors().copy();
      Matrix overlaps = kernels.innerProducts(scaled, scaled);
      for (int r = 0; r < scaled.rows(); r++) {
        for (int c = 0; c < scaled.rows(); c++) {
          assertEquals(
              r == c ? 1 : 0, overlaps.get(r, c), 1e-10, "the eigenvectors are not orthonormal");
          scaled.set(r, c, scaled.get(r, c) * pairs.values()[r]);
        }
      }
      assertArrayEquals(
          before,
          kernels.product(pairs.vectors().transposed(), scaled).values(),
          1e-10,
          "the eigenpairs do not rebuild the matrix");
      assertArrayEquals(before, matrix.values(), "the matrix was changed");
    }
  }

  @Test
  public void concurrentProductsDoNotDisturbEachOther() {
    LinearAlgebra.Kernels kernels = create().open();
    assertSameOnAnyThreads(
        context ->
            context
                .workers()
                .map(
                    40,
                    i ->
                        Arrays.hashCode(
                            kernels.product(whole(20, 30, i), whole(30, 40, -i)).values())));
  }

  private static Matrix whole(int rows, int columns, long seed) {
    return Matrix.wrap(
        rows,
        columns,
        new SplittableRandom(seed).ints((long) rows * columns, -9, 10).asDoubleStream().toArray());
  }

  private static FloatMatrix single(Matrix matrix) {
    FloatMatrix copy = FloatMatrix.zeros(matrix.rows(), matrix.columns());
    for (int e = 0; e < copy.values().length; e++) {
      copy.values()[e] = (float) matrix.values()[e];
    }
    return copy;
  }
}
