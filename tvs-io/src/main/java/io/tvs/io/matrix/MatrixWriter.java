package io.tvs.io.matrix;

import io.tvs.api.Memory;
import io.tvs.api.RowMatrix;
import io.tvs.io.source.Limits;
import io.tvs.io.source.TemporaryFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Collects rows on the heap, and moves them to a mapped temporary file if they outgrow it. */
public final class MatrixWriter implements Closeable {
  /** Joining the blocks holds them and the matrix at once, and the fit needs room after that. */
  private static final int HEAP_SHARE = 6;

  /** A wide table is held sparse if fewer than one cell in three of its first rows is filled. */
  private static final int PROBED_ROWS = 16;

  private static final int SPARSE = 3;
  private static final int WIDE = 100;

  private final int columns;
  private final long heapCells;
  private HeapRows cells;
  private int rows;
  private @Nullable SparseStore nonzero;
  private @Nullable TemporaryFile spill;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  public MatrixWriter(int columns) {
    this(columns, heapBytes() / Double.BYTES);
  }

  public MatrixWriter(int columns, long heapCells) {
    this.columns = columns;
    this.heapCells = heapCells;
    cells = new HeapRows(columns);
  }

  /** Returns a store that keeps only the cells that are not zero. */
  public static MatrixWriter sparse(int columns) {
    MatrixWriter store = new MatrixWriter(columns);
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
      double[] early = new double[columns];
      for (int i = 0; i < rows; i++) {
        cells.read(i, early);
        addNonzero(nonzero, i, early);
      }
      cells = new HeapRows(columns);
    }
    if (nonzero != null) {
      addNonzero(nonzero, rows, row);
    } else if (needed <= heapCells) {
      cells.add(row);
    } else {
      TemporaryFile file = spill == null ? startSpill() : spill;
      write(file, row);
    }
    rows++;
  }

  private boolean isMostlyZero() {
    long filled = 0;
    double[] row = new double[columns];
    for (int i = 0; i < rows; i++) {
      cells.read(i, row);
      for (double value : row) {
        filled += value == 0 ? 0 : 1;
      }
    }
    return columns >= WIDE && SPARSE * filled < (long) rows * columns;
  }

  private void addNonzero(SparseStore store, int row, double[] from) throws IOException {
    for (int j = 0; j < columns; j++) {
      if (from[j] != 0) {
        store.add(row, j, from[j]);
      }
    }
  }

  public RowMatrix finish() throws IOException {
    if (nonzero != null) {
      return nonzero.finish(rows, columns);
    }
    if (spill == null) {
      return cells.matrix();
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
    double[] row = new double[columns];
    for (int i = 0; i < rows; i++) {
      cells.read(i, row);
      write(file, row);
    }
    cells = new HeapRows(columns);
    return file;
  }

  private void write(TemporaryFile file, double[] from) {
    if (buffer.remaining() < columns * Double.BYTES) {
      flush(file);
    }
    buffer.asDoubleBuffer().put(from, 0, columns);
    buffer.position(buffer.position() + columns * Double.BYTES);
  }

  private void flush(TemporaryFile file) {
    file.write(buffer.flip());
    buffer.clear();
  }
}
