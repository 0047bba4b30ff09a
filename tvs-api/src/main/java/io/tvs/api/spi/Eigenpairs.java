package io.tvs.api.spi;

import io.tvs.api.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Eigenvalues, largest first, with their orthonormal eigenvectors in the rows of a matrix. */
public record Eigenpairs(double[] values, Matrix vectors) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Eigenpairs that
        && Arrays.equals(values, that.values)
        && Arrays.equals(vectors.values(), that.vectors.values());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
