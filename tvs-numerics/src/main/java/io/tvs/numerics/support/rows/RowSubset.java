package io.tvs.numerics.support.rows;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/** Some rows of a matrix, in any order, without a copy. Bulk passes run in the source's order. */
public class RowSubset implements RowMatrix {
  final RowMatrix source;
  final int[] rows;

  private RowSubset(RowMatrix source, int[] rows) {
    this.source = source;
    this.rows = rows;
  }

  /** Returns a view of distinct rows, which is sparse if the data are. */
  public static RowMatrix of(DataMatrix data, int[] rows) {
    return data instanceof SparseRows sparse
        ? new Sparse(sparse, rows)
        : new RowSubset(RowMatrix.of(data), rows);
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public int columns() {
    return source.columns();
  }

  @Override
  public void readRow(int row, double[] into) {
    source.readRow(rows[row], into);
  }

  @Override
  public void readCells(int row, int[] columns, double[] into, int offset, double[] scratch) {
    source.readCells(rows[row], columns, into, offset, scratch);
  }

  @Override
  public Matrix gatherRows(int[] wanted, Workers workers) {
    return source.gatherRows(Vectors.pick(rows, wanted), workers);
  }

  @Override
  public Matrix clusterSums(Partition partition, Workers workers) {
    if (2 * rows.length < source.rows()) {
      return RowMatrix.super.clusterSums(partition, workers);
    }
    return clusterSums(source, rows, partition, workers);
  }

  private static Matrix clusterSums(
      DataMatrix source, int[] rows, Partition partition, Workers workers) {
    // The rows left out form a cluster of their own, whose sums are dropped.
    int[] labels = new int[source.rows()];
    Arrays.fill(labels, partition.clusters());
    for (int i = 0; i < rows.length; i++) {
      labels[rows[i]] = partition.label(i);
    }
    Partition whole = Partition.of(labels);
    int[] places = new int[partition.clusters()];
    for (int i = 0; i < rows.length; i++) {
      places[partition.label(i)] = whole.label(rows[i]);
    }
    return source.clusterSums(whole, workers).gatherRows(places, Workers.serial());
  }

  private static final class Sparse extends RowSubset implements SparseRows {
    private final SparseRows sparse;

    Sparse(SparseRows source, int[] rows) {
      super(source, rows);
      sparse = source;
    }

    @Override
    public int stored(int row) {
      return sparse.stored(rows[row]);
    }

    @Override
    public int readStored(int row, int[] columns, double[] values) {
      return sparse.readStored(rows[row], columns, values);
    }

    @Override
    public Matrix clusterSums(Partition partition, Workers workers) {
      return 2 * rows.length < source.rows()
          ? SparseRows.super.clusterSums(partition, workers)
          : super.clusterSums(partition, workers);
    }
  }
}
