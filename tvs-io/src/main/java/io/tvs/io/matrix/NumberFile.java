package io.tvs.io.matrix;

import io.tvs.io.source.TemporaryFile;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;

/** A long array of numbers in a memory-mapped file. The operating system pages it, not the heap. */
public final class NumberFile {
  /** A buffer holds under 2 GB, so the file is mapped in segments of 2²⁷ numbers. */
  private static final int SHIFT = 27;

  private static final int MASK = (1 << SHIFT) - 1;

  private static final ThreadLocal<float[]> PARTS = ThreadLocal.withInitial(() -> new float[1024]);

  private final Element element;
  private final ByteBuffer[] segments;
  private final long length;

  private NumberFile(Element element, ByteBuffer[] segments, long length) {
    this.element = element;
    this.segments = segments;
    this.length = length;
  }

  /** Maps part of a file. The mapping outlives the channel. */
  public static NumberFile map(
      FileChannel file,
      FileChannel.MapMode mode,
      long offset,
      long length,
      Element element,
      ByteOrder order)
      throws IOException {
    if (offset < 0 || offset + length * element.bytes > file.size()) {
      throw new EOFException("an array ends past the end of the file");
    }
    ByteBuffer[] segments = new ByteBuffer[(int) (length >> SHIFT) + 1];
    for (int s = 0; s < segments.length; s++) {
      long first = (long) s << SHIFT;
      segments[s] =
          Mappings.current()
              .map(
                  file,
                  mode,
                  offset + first * element.bytes,
                  Math.min(MASK + 1, length - first) * element.bytes)
              .order(order);
    }
    return new NumberFile(element, segments, length);
  }

  /** Returns a temporary array of zeros that may be written: 32-bit integers, floats or doubles. */
  public static NumberFile temporary(long length, Element element) throws IOException {
    try (TemporaryFile file = new TemporaryFile()) {
      // Real zeros meet a full disk here, as an error. A hole in the file would meet it as a crash.
      ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
      for (long left = length * element.bytes; left > 0; left -= zeros.capacity()) {
        file.write(zeros.clear());
      }
      return map(
          file.channel(),
          FileChannel.MapMode.READ_WRITE,
          0,
          length,
          element,
          ByteOrder.LITTLE_ENDIAN);
    }
  }

  public long length() {
    return length;
  }

  public Element element() {
    return element;
  }

  public double get(long index) {
    return element.read(segments[(int) (index >> SHIFT)], (int) (index & MASK));
  }

  public void set(long index, double value) {
    ByteBuffer segment = segments[(int) (index >> SHIFT)];
    int at = (int) (index & MASK) * element.bytes;
    switch (element) {
      case INT32 -> segment.putInt(at, (int) value);
      case FLOAT32 -> segment.putFloat(at, (float) value);
      default -> segment.putDouble(at, value);
    }
  }

  /** A value beyond the range of int becomes its limit, which no check of an index lets pass. */
  public void read(long from, int count, int[] into) {
    if (element == Element.INT32 && (from & MASK) + count <= MASK) {
      segments[(int) (from >> SHIFT)].asIntBuffer().get((int) (from & MASK), into, 0, count);
      return;
    }
    for (int e = 0; e < count; e++) {
      into[e] = (int) get(from + e);
    }
  }

  public void read(long from, int count, double[] into) {
    if (element == Element.FLOAT32 && (from & MASK) + count <= MASK) {
      // A bulk copy is several times faster than a bounds check for each value.
      float[] part = PARTS.get();
      FloatBuffer floats = segments[(int) (from >> SHIFT)].asFloatBuffer();
      for (int done = 0; done < count; done += part.length) {
        int size = Math.min(part.length, count - done);
        floats.get((int) (from & MASK) + done, part, 0, size);
        for (int e = 0; e < size; e++) {
          into[done + e] = part[e];
        }
      }
      return;
    }
    for (int e = 0; e < count; e++) {
      into[e] = get(from + e);
    }
  }
}
