package io.tvs.numerics.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricQlTest {
  private static final LinearAlgebra.Kernels KERNELS = new JavaLinearAlgebra().open();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 50, 201})
  void findsTheKnownEigenpairsOfAPath(int n) {
    Matrix path = Matrix.zeros(n, n);
    for (int i = 1; i < n; i++) {
      path.set(i, i - 1, 1);
      path.set(i - 1, i, 1);
    }
    Eigenpairs pairs = KERNELS.eigenpairs(path);
    for (int k = 0; k < n; k++) {
      double angle = Math.PI * (k + 1) / (n + 1);
      double[] wave =
          IntStream.rangeClosed(1, n)
              .mapToDouble(i -> Math.sin(i * angle) * Math.sqrt(2.0 / (n + 1)))
              .toArray();
      assertEquals(2 * Math.cos(angle), pairs.values()[k], 1e-12);
      assertEquals(1, Math.abs(Vectors.dot(wave, pairs.vectors().row(k))), 1e-10);
    }
  }

  /** Repeated rows, rows of zeros and graded scales give many equal or tiny eigenvalues. */
  @Test
  void thePairsRebuildMatricesOfAnyRank() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      int n = random.nextInt(1, 40);
      int width = random.nextInt(1, 45);
      double grade = trial % 3 == 0 ? 1e-4 : 1;
      Matrix points = Matrix.zeros(n, width);
      Arrays.setAll(
          points.values(), e -> random.nextInt(-1, 2) * Math.pow(grade, Math.floorDiv(e, width)));
      points = points.gatherRows(random.ints(n, 0, n).toArray(), Workers.serial());
      Matrix matrix = KERNELS.innerProducts(points, points);
      Eigenpairs pairs = KERNELS.eigenpairs(matrix);
      Matrix scaled = pairs.vectors().copy();
      Matrix overlaps = KERNELS.innerProducts(scaled, scaled);
      IntStream.range(0, n * n)
          .forEach(e -> assertEquals(e / n == e % n ? 1 : 0, overlaps.values()[e], 1e-12));
      Arrays.setAll(scaled.values(), e -> scaled.values()[e] * pairs.values()[e / n]);
      assertArrayEquals(
          matrix.values(),
          KERNELS.product(pairs.vectors().transposed(), scaled).values(),
          1e-12 * pairs.values()[0]);
      assertArrayEquals(pairs.values(), KERNELS.eigenvalues(matrix));
    }
  }

  @Test
  void stopsWithinADecompositionOnceItsRunIsCancelled() {
    AtomicInteger polls = new AtomicInteger();
    try (Workers workers = Workers.of(1, () -> polls.incrementAndGet() > 5)) {
      assertThrows(
          CancellationException.class,
          () -> workers.run(() -> KERNELS.eigenpairs(Matrix.zeros(20, 20))));
    }
  }
}
