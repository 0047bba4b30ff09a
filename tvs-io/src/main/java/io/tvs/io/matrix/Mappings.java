package io.tvs.io.matrix;

import io.tvs.api.Dataset;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Supplier;

/**
 * The memory-mapped files behind one data set. Closing unmaps them at once, which frees the disk
 * space of temporary files and lets Windows delete the others. A read of unmapped memory would
 * crash the JVM, so every reader is between {@link #enter} and {@link #leave}, and closing waits
 * for those.
 */
public final class Mappings implements AutoCloseable {
  private static final ThreadLocal<Mappings> CURRENT = new ThreadLocal<>();

  /**
   * Threads count their readers apart, and a cache line apart, so that they do not wait for each
   * other.
   */
  private static final int COUNTERS = 16;

  private static final int SPACING = 32;

  private final AtomicIntegerArray readers = new AtomicIntegerArray(COUNTERS * SPACING);
  private final List<ByteBuffer> buffers = new ArrayList<>();
  private volatile boolean closed;

  /**
   * Runs a reader on this thread, and returns its data set, which owns whatever was mapped. A
   * reader that fails leaves nothing mapped.
   */
  public static Dataset owning(Supplier<Dataset> reader) {
    Mappings outer = CURRENT.get();
    Mappings own = new Mappings();
    CURRENT.set(own);
    try {
      return reader.get().closing(own::close);
    } catch (RuntimeException e) {
      own.close();
      throw e;
    } finally {
      CURRENT.set(outer);
    }
  }

  /**
   * Returns those of the data set that this thread is reading. Any others are left to the garbage
   * collector.
   */
  static Mappings current() {
    return Objects.requireNonNullElseGet(CURRENT.get(), Mappings::new);
  }

  synchronized ByteBuffer map(FileChannel file, FileChannel.MapMode mode, long offset, long bytes)
      throws IOException {
    ByteBuffer buffer = file.map(mode, offset, bytes);
    buffers.add(buffer);
    return buffer;
  }

  /** Returns the number to give to {@link #leave}. */
  int enter() {
    int counter = (System.identityHashCode(Thread.currentThread()) & (COUNTERS - 1)) * SPACING;
    readers.incrementAndGet(counter);
    if (closed) {
      leave(counter);
      throw new IllegalStateException("the data set has been closed");
    }
    return counter;
  }

  void leave(int counter) {
    readers.decrementAndGet(counter);
  }

  @Override
  public synchronized void close() {
    closed = true;
    for (int counter = 0; counter < readers.length(); counter += SPACING) {
      while (readers.get(counter) > 0) {
        Thread.onSpinWait();
      }
    }
    buffers.forEach(Mappings::unmap);
    buffers.clear();
  }

  /** Java 17 has no public way to do this. */
  private static void unmap(ByteBuffer buffer) {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), buffer);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this JVM does not let a file be unmapped", e);
    }
  }
}
