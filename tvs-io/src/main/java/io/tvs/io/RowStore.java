package io.tvs.io;

import io.tvs.api.Matrix;
import io.tvs.api.Memory;
import io.tvs.api.RowMatrix;
import io.tvs.api.SparseMatrix;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects rows on the heap, and moves them to a mapped temporary file if they outgrow it. */
final class RowStore implements Closeable {
  /** Growing an array holds the old and the new at once, and the fit needs room after that. */
  private static final int HEAP_SHARE = 6;

  private final int columns;
  private final long heapCells;
  private double[] cells = new double[0];
  private int rows;
  private SparseMatrix.@Nullable Builder nonzero;
  private @Nullable FileChannel spill;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  RowStore(int columns) {
    this(columns, heapBytes() / Double.BYTES);
  }

  RowStore(int columns, long heapCells) {
    this.columns = columns;
    this.heapCells = heapCells;
  }

  /** Returns a store that keeps only the cells that are not zero. */
  static RowStore sparse(int columns) {
    RowStore store = new RowStore(columns);
    store.nonzero = new SparseMatrix.Builder();
    return store;
  }

  /** Returns the size up to which a dense matrix is held on the heap. */
  static long heapBytes() {
    return Math.min(1L << 30, Memory.limit() / HEAP_SHARE);
  }

  void add(double[] row) throws IOException {
    long needed = (long) Limits.dimension(rows + 1L, "rows") * columns;
    if (nonzero != null) {
      for (int j = 0; j < columns; j++) {
        if (row[j] != 0) {
          nonzero.add(rows, j, row[j]);
        }
      }
    } else if (needed <= heapCells) {
      if (needed > cells.length) {
        cells = Arrays.copyOf(cells, (int) Math.min(heapCells, 2 * needed));
      }
      System.arraycopy(row, 0, cells, rows * columns, columns);
    } else {
      FileChannel file = spill == null ? startSpill() : spill;
      write(file, row, 0);
    }
    rows++;
  }

  RowMatrix finish() throws IOException {
    if (nonzero != null) {
      return nonzero.build(rows, columns);
    }
    if (spill == null) {
      return Matrix.wrap(rows, columns, Arrays.copyOf(cells, rows * columns));
    }
    flush(spill);
    return MappedMatrix.map(spill, 0, rows, columns, Element.FLOAT64, ByteOrder.LITTLE_ENDIAN);
  }

  /** Deletes the temporary file. A mapping of it stays valid. */
  @Override
  public void close() throws IOException {
    if (spill != null) {
      spill.close();
    }
  }

  private FileChannel startSpill() throws IOException {
    FileChannel file =
        FileChannel.open(
            Files.createTempFile("tvs-", ".matrix"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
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

  private void write(FileChannel file, double[] from, int offset) throws IOException {
    if (buffer.remaining() < columns * Double.BYTES) {
      flush(file);
    }
    buffer.asDoubleBuffer().put(from, offset, columns);
    buffer.position(buffer.position() + columns * Double.BYTES);
  }

  private void flush(FileChannel file) throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      file.write(buffer);
    }
    buffer.clear();
  }
}
