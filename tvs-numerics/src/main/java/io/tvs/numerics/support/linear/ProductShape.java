package io.tvs.numerics.support.linear;

import io.tvs.api.DataMatrix;

/** The checked shape of a product: a rows × depth matrix times a depth × columns one. */
public record ProductShape(int rows, int depth, int columns, boolean transposed) {
  /**
   * Returns the shape of {@code into} = A·B, or A·Bᵀ if {@code transposed}; throws if they differ.
   */
  public static ProductShape of(DataMatrix a, DataMatrix b, boolean transposed, DataMatrix into) {
    int depth = transposed ? b.columns() : b.rows();
    int columns = transposed ? b.rows() : b.columns();
    if (a.columns() != depth || into.rows() != a.rows() || into.columns() != columns) {
      throw new IllegalArgumentException(
          String.format(
              "cannot multiply %s x %s by %s x %s into %s x %s",
              a.rows(), a.columns(), depth, columns, into.rows(), into.columns()));
    }
    return new ProductShape(a.rows(), depth, columns, transposed);
  }
}
