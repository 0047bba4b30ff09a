package io.tvs.core.prepare;

import io.tvs.api.Batches;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;

/** A view of data with each row's batch discounted. Scaled sparse data stay sparse. */
class Adjusted implements RowMatrix {
  final RowMatrix source;
  final int[] batches;
  final Matrix adjustments;
  private final Batches.Correction correction;

  private Adjusted(
      DataMatrix source, int[] batches, Batches.Correction correction, Matrix adjustments) {
    this.source = RowMatrix.of(source);
    this.batches = batches;
    this.correction = correction;
    this.adjustments = adjustments;
  }

  static DataMatrix of(
      DataMatrix data, int[] batches, Batches.Correction correction, Matrix adjustments) {
    return correction == Batches.Correction.SCALE && data instanceof SparseRows sparse
        ? new Sparse(sparse, batches, adjustments)
        : new Adjusted(data, batches, correction, adjustments);
  }

  @Override
  public int rows() {
    return source.rows();
  }

  @Override
  public int columns() {
    return source.columns();
  }

  @Override
  public void readRow(int row, double[] into) {
    source.readRow(row, into);
    for (int j = 0; j < adjustments.columns(); j++) {
      into[j] = correction.apply(into[j], adjustments.get(batches[row], j));
    }
  }

  @Override
  public void readCells(int row, int[] wanted, double[] into, int offset, double[] scratch) {
    source.readCells(row, wanted, into, offset, scratch);
    for (int w = 0; w < wanted.length; w++) {
      into[offset + w] =
          correction.apply(into[offset + w], adjustments.get(batches[row], wanted[w]));
    }
  }

  private static final class Sparse extends Adjusted implements SparseRows {
    private final SparseRows sparse;

    Sparse(SparseRows source, int[] batches, Matrix factors) {
      super(source, batches, Batches.Correction.SCALE, factors);
      sparse = source;
    }

    @Override
    public int stored(int row) {
      return sparse.stored(row);
    }

    @Override
    public int readStored(int row, int[] columns, double[] values) {
      int count = sparse.readStored(row, columns, values);
      double[] factors = adjustments.values();
      for (int e = 0, at = batches[row] * adjustments.columns(); e < count; e++) {
        values[e] *= factors[at + columns[e]];
      }
      return count;
    }
  }
}
