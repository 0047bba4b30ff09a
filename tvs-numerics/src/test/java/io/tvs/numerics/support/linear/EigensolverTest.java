package io.tvs.numerics.support.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.Matrix;
import io.tvs.api.spi.Eigenpairs;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EigensolverTest {
  /** A path of n nodes has the eigenvalues 2 cos(πk / (n + 1)), and sines for its eigenvectors. */
  @ParameterizedTest
  @CsvSource({"EJML,30", "OJALGO,30", "OJALGO,400"})
  void findsTheKnownEigenpairsOfAPath(Eigensolver solver, int n) {
    Matrix path = Matrix.zeros(n, n);
    for (int i = 1; i < n; i++) {
      path.set(i, i - 1, 1);
      path.set(i - 1, i, 1);
    }
    double[] values =
        IntStream.rangeClosed(1, n).mapToDouble(k -> 2 * Math.cos(Math.PI * k / (n + 1))).toArray();
    assertArrayEquals(values, solver.eigenvalues(path), 1e-11);
    Eigenpairs pairs = solver.eigenpairs(path);
    assertArrayEquals(values, pairs.values(), 1e-11);
    double[] second =
        IntStream.rangeClosed(1, n)
            .mapToDouble(i -> Math.sqrt(2.0 / (n + 1)) * Math.sin(2 * Math.PI * i / (n + 1)))
            .toArray();
    assertEquals(1, Math.abs(Vectors.dot(second, pairs.vectors().row(1))), 1e-9);
  }
}
