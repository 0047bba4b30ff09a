package io.tvs.io.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The encodings of Parquet's levels and values. Each reads from a buffer's position on. */
final class Encodings {
  private Encodings() {}

  static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static byte[] take(ByteBuffer from, int length) {
    byte[] bytes = new byte[Objects.checkIndex(length, from.remaining() + 1)];
    from.get(bytes);
    return bytes;
  }

  /** RLE: the hybrid of repeated values and groups of eight packed ones. */
  static IntSupplier runs(ByteBuffer bytes, int width) {
    Objects.checkIndex(width, Integer.SIZE + 1);
    return new IntSupplier() {
      private long left;
      private LongSupplier run = () -> 0;

      @Override
      public int getAsInt() {
        while (left <= 0) {
          long header = varint(bytes);
          left = header >>> 1;
          run = packed(bytes, width);
          if ((header & 1) == 1) {
            left *= 8;
          } else {
            long value = run.getAsLong();
            run = () -> value;
          }
        }
        left--;
        return (int) run.getAsLong();
      }
    };
  }

  /** DELTA_BINARY_PACKED, of at most {@code most} values. It leaves the buffer just after them. */
  static long[] deltas(ByteBuffer bytes, int most) {
    int block = Math.toIntExact(varint(bytes));
    int miniblocks = Math.toIntExact(varint(bytes));
    int size = block / miniblocks;
    long[] values = new long[(int) Objects.checkIndex(varint(bytes), most + 1L)];
    long value = zigzag(varint(bytes));
    int count = 0;
    if (values.length > 0) {
      values[count++] = value;
    }
    while (count < values.length) {
      long least = zigzag(varint(bytes));
      byte[] widths = take(bytes, miniblocks);
      // The last block gives a width, but no body, for the miniblocks that it does not need.
      for (int m = 0; m < miniblocks && count < values.length; m++) {
        int width = Objects.checkIndex(widths[m], Long.SIZE + 1);
        int length = (int) Math.min(bytes.remaining(), (long) size * width / 8);
        LongSupplier body = packed(wrap(take(bytes, length)), width);
        for (int e = 0; e < size && count < values.length; e++) {
          value += least + body.getAsLong();
          values[count++] = value;
        }
      }
    }
    return values;
  }

  /** DELTA_LENGTH_BYTE_ARRAY: all the lengths, then all the bytes. */
  static Supplier<byte[]> lengthsFirst(ByteBuffer bytes, int most) {
    PrimitiveIterator.OfLong lengths = Arrays.stream(deltas(bytes, most)).iterator();
    return () -> take(bytes, (int) lengths.nextLong());
  }

  /** DELTA_BYTE_ARRAY: each value is a prefix of the one before, and a suffix. */
  static Supplier<byte[]> prefixed(ByteBuffer bytes, int most) {
    PrimitiveIterator.OfLong prefixes = Arrays.stream(deltas(bytes, most)).iterator();
    Supplier<byte[]> suffixes = lengthsFirst(bytes, most);
    return new Supplier<>() {
      private byte[] last = {};

      @Override
      public byte[] get() {
        int prefix = Objects.checkIndex((int) prefixes.nextLong(), last.length + 1);
        byte[] suffix = suffixes.get();
        last = Arrays.copyOf(last, prefix + suffix.length);
        System.arraycopy(suffix, 0, last, prefix, suffix.length);
        return last;
      }
    };
  }

  /** BYTE_STREAM_SPLIT: every value's first byte, then every second. Returns them as PLAIN. */
  static ByteBuffer unsplit(ByteBuffer bytes, int width) {
    byte[] streams = take(bytes, bytes.remaining());
    byte[] plain = new byte[streams.length];
    for (int e = 0, count = streams.length / width; e < streams.length; e++) {
      plain[e] = streams[e % width * count + e / width];
    }
    return wrap(plain);
  }

  /** Values of {@code width} bits each, least significant bit first. */
  static LongSupplier packed(ByteBuffer bytes, int width) {
    return new LongSupplier() {
      private int bits;
      private int held;

      @Override
      public long getAsLong() {
        long value = 0;
        for (int filled = 0, step; filled < width; filled += step) {
          if (held == 0) {
            bits = bytes.get() & 255;
            held = 8;
          }
          step = Math.min(held, width - filled);
          value |= (bits & ((1L << step) - 1)) << filled;
          bits >>>= step;
          held -= step;
        }
        return value;
      }
    };
  }

  private static long varint(ByteBuffer bytes) {
    long value = 0;
    for (int shift = 0, next = -1; next < 0; shift += 7) {
      next = bytes.get();
      value |= (long) (next & 127) << shift;
    }
    return value;
  }

  private static long zigzag(long stored) {
    return (stored >>> 1) ^ -(stored & 1);
  }
}
