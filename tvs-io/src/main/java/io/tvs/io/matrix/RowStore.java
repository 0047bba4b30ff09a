package io.tvs.io.matrix;

import io.tvs.api.Matrix;
import io.tvs.api.Memory;
import io.tvs.api.RowMatrix;
import io.tvs.io.source.Limits;
import io.tvs.io.source.TemporaryFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects rows on the heap, and moves them to a mapped temporary file if they outgrow it. */
public final class RowStore implements Closeable {
  /** Growing an array holds the old and the new at once, and the fit needs room after that. */
  private static final int HEAP_SHARE = 6;

  /** A wide table is held sparse if fewer than one cell in three of its first rows is filled. */
  private static final int PROBED_ROWS = 16;

  private static final int SPARSE = 3;
  private static final int WIDE = 100;

  private final int columns;
  private final long heapCells;
  private double[] cells = new double[0];
  private int rows;
  private @Nullable SparseStore nonzero;
  private @Nullable TemporaryFile spill;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  public RowStore(int columns) {
    this(columns, heapBytes() / Double.BYTES);
  }

  public RowStore(int columns, long heapCells) {
    this.columns = columns;
    this.heapCells = heapCells;
  }

  /** Returns a store that keeps only the cells that are not zero. */
  public static RowStore sparse(int columns) {
    RowStore store = new RowStore(columns);
    store.nonzero = new SparseStore();
    return store;
  }

  /** Returns the size up to which a dense matrix is held on the heap. */
  public static long heapBytes() {
    return Math.min(1L << 30, Memory.limit() / HEAP_SHARE);
  }

  public void add(double[] row) throws IOException {
    long needed = (long) Limits.dimension(rows + 1L, "rows") * columns;
    if (rows == PROBED_ROWS && nonzero == null && spill == null && isMostlyZero()) {
      nonzero = new SparseStore();
      for (int i = 0; i < rows; i++) {
        addNonzero(nonzero, i, cells, i * columns);
      }
      cells = new double[0];
    }
    if (nonzero != null) {
      addNonzero(nonzero, rows, row, 0);
    } else if (needed <= heapCells) {
      if (needed > cells.length) {
        cells = Arrays.copyOf(cells, (int) Math.min(heapCells, 2 * needed));
      }
      System.arraycopy(row, 0, cells, rows * columns, columns);
    } else {
      TemporaryFile file = spill == null ? startSpill() : spill;
      write(file, row, 0);
    }
    rows++;
  }

  private boolean isMostlyZero() {
    int filled = 0;
    for (int e = 0; e < rows * columns; e++) {
      filled += cells[e] == 0 ? 0 : 1;
    }
    return columns >= WIDE && (long) SPARSE * filled < (long) rows * columns;
  }

  private void addNonzero(SparseStore store, int row, double[] from, int offset)
      throws IOException {
    for (int j = 0; j < columns; j++) {
      if (from[offset + j] != 0) {
        store.add(row, j, from[offset + j]);
      }
    }
  }

  public RowMatrix finish() throws IOException {
    if (nonzero != null) {
      return nonzero.finish(rows, columns);
    }
    if (spill == null) {
      return Matrix.wrap(rows, columns, Arrays.copyOf(cells, rows * columns));
    }
    flush(spill);
    return MappedMatrix.map(
        spill.channel(), 0, rows, columns, Element.FLOAT64, ByteOrder.LITTLE_ENDIAN);
  }

  /** Deletes the temporary file. A mapping of it stays valid. */
  @Override
  public void close() throws IOException {
    if (spill != null) {
      spill.close();
    }
    if (nonzero != null) {
      nonzero.close();
    }
  }

  private TemporaryFile startSpill() throws IOException {
    TemporaryFile file = new TemporaryFile();
    spill = file;
    buffer =
        ByteBuffer.allocateDirect(Math.max(1 << 20, columns * Double.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < rows; i++) {
      write(file, cells, i * columns);
    }
    cells = new double[0];
    return file;
  }

  private void write(TemporaryFile file, double[] from, int offset) {
    if (buffer.remaining() < columns * Double.BYTES) {
      flush(file);
    }
    buffer.asDoubleBuffer().put(from, offset, columns);
    buffer.position(buffer.position() + columns * Double.BYTES);
  }

  private void flush(TemporaryFile file) {
    file.write(buffer.flip());
    buffer.clear();
  }
}
