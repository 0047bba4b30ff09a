package io.tvs.io.matrix;

import io.tvs.api.ColumnMoments;
import io.tvs.api.FloatMatrix;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row-major matrix in a memory-mapped file of any size. The operating system pages it, not the
 * heap.
 */
public final class MappedMatrix implements RowMatrix {
  /** A buffer holds under 2 GB, so the file is mapped in segments of whole rows. */
  private static final int SEGMENT_BYTES = 1 << 30;

  private static final int COPY_CELLS = 1024;

  private final int rows;
  private final int columns;
  private final int segmentRows;
  private final Element element;
  private final ByteBuffer[] segments;
  private final Mappings mappings = Mappings.current();
  private volatile @Nullable ColumnMoments moments;

  private MappedMatrix(
      int rows, int columns, int segmentRows, Element element, ByteBuffer[] segments) {
    this.rows = rows;
    this.columns = columns;
    this.segmentRows = segmentRows;
    this.element = element;
    this.segments = segments;
  }

  public static MappedMatrix map(
      FileChannel file, long offset, int rows, int columns, Element element, ByteOrder order)
      throws IOException {
    return map(file, offset, rows, columns, element, order, SEGMENT_BYTES);
  }

  public static MappedMatrix map(
      FileChannel file,
      long offset,
      int rows,
      int columns,
      Element element,
      ByteOrder order,
      int segmentBytes)
      throws IOException {
    long rowBytes = (long) columns * element.bytes;
    int segmentRows = (int) Math.max(1, segmentBytes / Math.max(1, rowBytes));
    ByteBuffer[] segments = new ByteBuffer[(rows - 1) / segmentRows + 1];
    for (int s = 0; s < segments.length; s++) {
      long first = (long) s * segmentRows;
      segments[s] =
          Mappings.current()
              .map(
                  file,
                  FileChannel.MapMode.READ_ONLY,
                  offset + first * rowBytes,
                  Math.min(segmentRows, rows - first) * rowBytes)
              .order(order);
    }
    return new MappedMatrix(rows, columns, segmentRows, element, segments);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  /** Reads some cells of one column. */
  void readColumn(int column, int[] wanted, double[] into, int offset) {
    int reader = mappings.enter();
    try {
      for (int i = 0; i < wanted.length; i++) {
        into[offset + i] =
            element.read(
                segments[wanted[i] / segmentRows], (wanted[i] % segmentRows) * columns + column);
      }
    } finally {
      mappings.leave(reader);
    }
  }

  @Override
  public void readRow(int row, double[] into) {
    int reader = mappings.enter();
    try {
      ByteBuffer segment = segments[row / segmentRows];
      int start = (row % segmentRows) * columns;
      if (element == Element.FLOAT64) {
        segment.asDoubleBuffer().get(start, into, 0, columns);
      } else if (element == Element.FLOAT32) {
        // Bulk copies through a small array are several times faster than a bounds
        // check for each cell.
        float[] part = new float[Math.min(COPY_CELLS, columns)];
        for (int from = 0; from < columns; from += part.length) {
          int count = Math.min(part.length, columns - from);
          segment.asFloatBuffer().get(start + from, part, 0, count);
          for (int j = 0; j < count; j++) {
            into[from + j] = part[j];
          }
        }
      } else {
        for (int j = 0; j < columns; j++) {
          into[j] = element.read(segment, start + j);
        }
      }
    } finally {
      mappings.leave(reader);
    }
  }

  @Override
  public void readCells(int row, int[] wanted, double[] into, int offset, double[] scratch) {
    int reader = mappings.enter();
    try {
      ByteBuffer segment = segments[row / segmentRows];
      int start = (row % segmentRows) * columns;
      for (int j = 0; j < wanted.length; j++) {
        into[offset + j] = element.read(segment, start + wanted[j]);
      }
    } finally {
      mappings.leave(reader);
    }
  }

  /** The reader and the fit both need the moments, and a pass over the file is their whole cost. */
  @Override
  public ColumnMoments moments(Workers workers) {
    ColumnMoments known = moments;
    if (known == null) {
      known = RowMatrix.super.moments(workers);
      moments = known;
    }
    return known;
  }

  /** Returns a copy on the heap, in single precision if the file is. */
  RowMatrix load() {
    if (element != Element.FLOAT32) {
      return gatherRows(IntStream.range(0, rows).toArray(), Workers.serial());
    }
    FloatMatrix copy = FloatMatrix.zeros(rows, columns);
    for (int s = 0; s < segments.length; s++) {
      segments[s]
          .asFloatBuffer()
          .get(0, copy.values(), s * segmentRows * columns, segments[s].capacity() / Float.BYTES);
    }
    return copy;
  }
}
