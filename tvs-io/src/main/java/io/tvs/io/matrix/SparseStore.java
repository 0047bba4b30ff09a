package io.tvs.io.matrix;

import io.tvs.api.SparseMatrix;
import io.tvs.api.SparseRows;
import io.tvs.io.source.TemporaryFile;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the cells of a sparse matrix, in any order, on the heap or, once they outgrow it, on
 * disk. Values given for the same cell are added.
 */
public final class SparseStore implements Closeable {
  /** A cell takes 16 bytes here and 12 in the matrix, and the fit then makes a scaled copy. */
  private static final int HEAP_BYTES_PER_CELL = 16;

  private static final int BLOCK = 1 << 14;

  private final long heapCells;

  /** Full blocks, each of places (row, then column, in one long) and of values. */
  private final List<long[]> placeBlocks = new ArrayList<>();

  private final List<double[]> valueBlocks = new ArrayList<>();
  private long[] places = new long[BLOCK];
  private double[] values = new double[BLOCK];
  private int filled;
  private long size;
  private int[] counts = new int[16];
  private boolean single = true;
  private @Nullable TemporaryFile spill;

  public SparseStore() {
    this(heapCells());
  }

  public SparseStore(long heapCells) {
    this.heapCells = heapCells;
  }

  /** Returns how many cells may be held on the heap. */
  public static long heapCells() {
    return Math.min(1 << 24, MatrixWriter.heapBytes() / HEAP_BYTES_PER_CELL);
  }

  public static SparseRows transposed(SparseRows matrix) throws IOException {
    try (SparseStore store = new SparseStore()) {
      int[] columns = new int[matrix.columns()];
      double[] cells = new double[columns.length];
      for (int i = 0; i < matrix.rows(); i++) {
        for (int e = 0, count = matrix.readStored(i, columns, cells); e < count; e++) {
          store.add(columns[e], i, cells[e]);
        }
      }
      return store.finish(matrix.columns(), matrix.rows());
    }
  }

  public void add(int row, int column, double value) throws IOException {
    if (row >= counts.length) {
      counts = Arrays.copyOf(counts, row + row / 2);
    }
    counts[row]++;
    single &= value == (float) value;
    places[filled] = (long) row << 32 | column;
    values[filled++] = value;
    if (filled == BLOCK) {
      retire();
    }
  }

  /** Returns the matrix, which must be large enough for every cell. */
  public SparseRows finish(int rows, int columns) throws IOException {
    long[] starts = new long[rows + 1];
    for (int i = 0; i < rows; i++) {
      starts[i + 1] = starts[i] + (i < counts.length ? counts[i] : 0);
    }
    Cells cells = spill == null ? new OnHeap((int) starts[rows]) : new OnDisk(starts[rows], single);
    long[] next = starts.clone();
    if (spill != null) {

      ByteBuffer buffer =
          ByteBuffer.allocate(BLOCK * (Long.BYTES + Double.BYTES)).order(ByteOrder.nativeOrder());
      long[] somePlaces = new long[BLOCK];
      double[] someValues = new double[BLOCK];
      for (long block = 0; block < size / BLOCK; block++) {
        buffer.clear();
        while (buffer.hasRemaining()) {
          if (spill.channel().read(buffer, block * buffer.capacity() + buffer.position()) < 0) {
            throw new EOFException("a temporary file was cut short");
          }
        }
        buffer.clear().asLongBuffer().get(somePlaces);
        buffer.asDoubleBuffer().get(BLOCK, someValues);
        scatter(somePlaces, someValues, BLOCK, next, cells);
      }
    }
    for (int b = 0; b < placeBlocks.size(); b++) {
      scatter(placeBlocks.get(b), valueBlocks.get(b), BLOCK, next, cells);
    }
    scatter(places, values, filled, next, cells);
    return tidy(cells, starts, columns).matrix(columns, starts);
  }

  @Override
  public void close() throws IOException {
    if (spill != null) {
      spill.close();
    }
  }

  private void retire() throws IOException {
    size += BLOCK;
    filled = 0;
    placeBlocks.add(places);
    valueBlocks.add(values);
    places = new long[BLOCK];
    values = new double[BLOCK];
    if (size > heapCells) {
      TemporaryFile file = spill == null ? new TemporaryFile() : spill;
      spill = file;
      ByteBuffer buffer =
          ByteBuffer.allocate(BLOCK * (Long.BYTES + Double.BYTES)).order(ByteOrder.nativeOrder());
      for (int b = 0; b < placeBlocks.size(); b++) {
        buffer.clear().asLongBuffer().put(placeBlocks.get(b));
        buffer.asDoubleBuffer().put(BLOCK, valueBlocks.get(b));
        file.write(buffer);
      }
      placeBlocks.clear();
      valueBlocks.clear();
    }
  }

  private static void scatter(long[] places, double[] values, int count, long[] next, Cells into) {
    for (int e = 0; e < count; e++) {
      into.set(next[(int) (places[e] >>> 32)]++, (int) places[e], values[e]);
    }
  }

  /** Sorts each row that needs it, adds up its repeats, and closes the room that they leave. */
  private static Cells tidy(Cells given, long[] starts, int width) throws IOException {
    Cells cells = given;
    double[] sums = new double[width];
    long kept = 0;
    for (int i = 0; i + 1 < starts.length; i++) {
      long from = starts[i];
      long to = starts[i + 1];
      starts[i] = kept;
      if (kept == from && increases(cells, from, to)) {
        kept = to;
        continue;
      }
      int[] columns = new int[(int) (to - from)];
      for (int e = 0; e < columns.length; e++) {
        columns[e] = cells.column(from + e);
        sums[columns[e]] += cells.value(from + e);
      }
      Arrays.sort(columns);
      for (int e = 0; e < columns.length; e++) {
        if (e == 0 || columns[e] != columns[e - 1]) {
          cells = cells.holding(sums[columns[e]]);
          cells.set(kept++, columns[e], sums[columns[e]]);
          sums[columns[e]] = 0;
        }
      }
    }
    starts[starts.length - 1] = kept;
    return cells;
  }

  private static boolean increases(Cells cells, long from, long to) {
    for (long e = from + 1; e < to; e++) {
      if (cells.column(e) <= cells.column(e - 1)) {
        return false;
      }
    }
    return true;
  }

  private interface Cells {
    int column(long at);

    double value(long at);

    void set(long at, int column, double value);

    /** Returns these cells, or a copy of them whose precision is enough for a value. */
    default Cells holding(double value) throws IOException {
      return this;
    }

    SparseRows matrix(int columns, long[] starts);
  }

  private record OnHeap(int[] indices, double[] values) implements Cells {
    OnHeap(int size) {
      this(new int[size], new double[size]);
    }

    @Override
    public int column(long at) {
      return indices[(int) at];
    }

    @Override
    public double value(long at) {
      return values[(int) at];
    }

    @Override
    public void set(long at, int column, double value) {
      indices[(int) at] = column;
      values[(int) at] = value;
    }

    @Override
    public SparseRows matrix(int columns, long[] starts) {
      int[] narrow = Arrays.stream(starts).mapToInt(start -> (int) start).toArray();
      int size = narrow[narrow.length - 1];
      return size == values.length
          ? SparseMatrix.wrap(columns, narrow, indices, values)
          : SparseMatrix.wrap(
              columns, narrow, Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
    }
  }

  private record OnDisk(NumberFile indices, NumberFile values) implements Cells {
    OnDisk(long size, boolean single) throws IOException {
      this(
          NumberFile.temporary(size, Element.INT32),
          NumberFile.temporary(size, single ? Element.FLOAT32 : Element.FLOAT64));
    }

    @Override
    public int column(long at) {
      return (int) indices.get(at);
    }

    @Override
    public double value(long at) {
      return values.get(at);
    }

    @Override
    public void set(long at, int column, double value) {
      indices.set(at, column);
      values.set(at, value);
    }

    @Override
    public Cells holding(double value) throws IOException {
      if (values.element() == Element.FLOAT64 || value == (float) value) {
        return this;
      }
      NumberFile wide = NumberFile.temporary(values.length(), Element.FLOAT64);
      for (long e = 0; e < values.length(); e++) {
        wide.set(e, values.get(e));
      }
      return new OnDisk(indices, wide);
    }

    @Override
    public SparseRows matrix(int columns, long[] starts) {
      return new MappedSparse(columns, starts, indices, values);
    }
  }
}
