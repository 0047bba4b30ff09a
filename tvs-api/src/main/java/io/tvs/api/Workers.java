package io.tvs.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one run. Callers cut work into tasks whose number and bounds do not depend on
 * {@link #threads()}, so that the thread count never changes a result.
 */
public final class Workers implements AutoCloseable {
  private static final ThreadLocal<Boolean> INSIDE_TASK = ThreadLocal.withInitial(() -> false);

  private final int threads;
  private final BooleanSupplier cancelled;
  private final @Nullable ExecutorService pool;

  private Workers(int threads, BooleanSupplier cancelled) {
    this.threads = threads;
    this.cancelled = cancelled;
    this.pool = threads == 1 ? null : Executors.newFixedThreadPool(threads - 1, Workers::daemon);
  }

  /** Returns workers that run everything on the calling thread and need no closing. */
  public static Workers serial() {
    return new Workers(1, () -> false);
  }

  /** Returns {@code threads} workers, the caller among them, that stop once {@code cancelled}. */
  public static Workers of(int threads, BooleanSupplier cancelled) {
    if (threads < 1) {
      throw new InputException("threads must be at least 1, not " + threads);
    }
    return new Workers(threads, cancelled);
  }

  public int threads() {
    return threads;
  }

  /** Throws {@link CancellationException} if the run was cancelled or this thread interrupted. */
  public void checkCancelled() {
    if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the run was cancelled");
    }
  }

  /** Runs tasks 0 to {@code count - 1} and waits. A call from inside a task runs on its thread. */
  public void forEach(int count, IntConsumer task) {
    if (pool == null || count <= 1 || INSIDE_TASK.get()) {
      for (int i = 0; i < count; i++) {
        checkCancelled();
        task.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable drain = () -> drain(count, task, next, failure);
    CompletableFuture<?>[] others = new CompletableFuture<?>[Math.min(threads, count) - 1];
    Arrays.setAll(others, i -> CompletableFuture.runAsync(drain, pool));
    drain.run();
    CompletableFuture.allOf(others).join();
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  /** Returns the results of tasks 0 to {@code count - 1}, in that order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, task.apply(i)));
    return results;
  }

  /** Covers 0 to {@code length} with ranges of at most {@code block}, one task a range. */
  public void forRanges(int length, int block, RangeTask task) {
    forEach(
        (int) ((length + (long) block - 1) / block),
        i -> task.run(i * block, (int) Math.min(length, (i + 1L) * block)));
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }

  private void drain(
      int count, IntConsumer task, AtomicInteger next, AtomicReference<Throwable> failure) {
    INSIDE_TASK.set(true);
    try {
      for (int i = next.getAndIncrement();
          i < count && failure.get() == null;
          i = next.getAndIncrement()) {
        checkCancelled();
        task.accept(i);
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      INSIDE_TASK.remove();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tvs-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Work on the indices from {@code from} up to, but not including, {@code to}. */
  @FunctionalInterface
  public interface RangeTask {
    void run(int from, int to);
  }
}
