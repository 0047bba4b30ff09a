package io.tvs.core.store;

import io.tvs.api.DataMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseRows;
import io.tvs.numerics.support.rows.Nonzeros;
import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are fetched when they are first read, and again if the heap has needed their room. The
 * samples of a whole level then need not fit in it together.
 */
class FetchedRows implements RowMatrix {
  private final int rows;
  private final int columns;
  private final Supplier<RowMatrix> source;
  private volatile SoftReference<@Nullable RowMatrix> cache = new SoftReference<>(null);

  private FetchedRows(int rows, int columns, Supplier<RowMatrix> source) {
    this.rows = rows;
    this.columns = columns;
    this.source = source;
  }

  /** Returns rows that have the columns of another matrix, and are sparse if it is. */
  static RowMatrix like(DataMatrix other, int rows, Supplier<DataMatrix> source) {
    return other instanceof SparseRows
        ? new Sparse(rows, other.columns(), () -> Nonzeros.whole(source.get()))
        : new FetchedRows(rows, other.columns(), () -> RowMatrix.of(source.get()));
  }

  RowMatrix values() {
    RowMatrix known = cache.get();
    return known != null ? known : load();
  }

  private synchronized RowMatrix load() {
    RowMatrix known = cache.get();
    if (known == null) {
      known = source.get();
      cache = new SoftReference<>(known);
    }
    return known;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public void readRow(int row, double[] into) {
    values().readRow(row, into);
  }

  @Override
  public void readCells(int row, int[] wanted, double[] into, int offset, double[] scratch) {
    values().readCells(row, wanted, into, offset, scratch);
  }

  private static final class Sparse extends FetchedRows implements SparseRows {
    Sparse(int rows, int columns, Supplier<RowMatrix> source) {
      super(rows, columns, source);
    }

    @Override
    public int stored(int row) {
      return ((SparseRows) values()).stored(row);
    }

    @Override
    public int readStored(int row, int[] columns, double[] values) {
      return ((SparseRows) values()).readStored(row, columns, values);
    }
  }
}
