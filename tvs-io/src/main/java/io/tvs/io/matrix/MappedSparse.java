package io.tvs.io.matrix;

import io.tvs.api.ColumnMoments;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Compressed sparse rows whose indices and values stay on disk, in whatever precision they have
 * there.
 */
public final class MappedSparse implements SparseRows {
  private final int columns;
  private final long[] starts;
  private final NumberFile indices;
  private final NumberFile values;
  private final Mappings mappings = Mappings.current();
  private volatile @Nullable ColumnMoments moments;

  /** Each row's indices must increase, and stay below {@code columns}. */
  public MappedSparse(int columns, long[] starts, NumberFile indices, NumberFile values) {
    this.columns = columns;
    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  @Override
  public int rows() {
    return starts.length - 1;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public int stored(int row) {
    return (int) (starts[row + 1] - starts[row]);
  }

  @Override
  public int readStored(int row, int[] intoColumns, double[] intoValues) {
    int reader = mappings.enter();
    try {
      indices.read(starts[row], stored(row), intoColumns);
      values.read(starts[row], stored(row), intoValues);
      return stored(row);
    } finally {
      mappings.leave(reader);
    }
  }

  /** The reader and the fit both need the moments, and a pass over the file is their whole cost. */
  @Override
  public ColumnMoments moments(Workers workers) {
    ColumnMoments known = moments;
    if (known == null) {
      known = SparseRows.super.moments(workers);
      moments = known;
    }
    return known;
  }
}
