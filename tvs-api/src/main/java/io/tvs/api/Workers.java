package io.tvs.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one run. Callers cut work into tasks whose number and bounds do not depend on
 * {@link #threads()}, so that the thread count never changes a result.
 */
public final class Workers implements AutoCloseable {
  private static final ThreadLocal<Boolean> INSIDE_TASK = ThreadLocal.withInitial(() -> false);

  /** The workers of the run that each thread is serving, if any. */
  private static final ThreadLocal<Workers> CURRENT = new ThreadLocal<>();

  private static final Workers SERIAL = new Workers(1, () -> false);

  private final int threads;
  private final BooleanSupplier cancelled;
  private final @Nullable ExecutorService pool;
  private volatile @Nullable Thread owner;
  private final Queue<Thread> started = new ConcurrentLinkedQueue<>();

  private Workers(int threads, BooleanSupplier cancelled) {
    this.threads = threads;
    this.cancelled = cancelled;
    this.pool = threads == 1 ? null : Executors.newFixedThreadPool(threads - 1, this::daemon);
  }

  /**
   * Returns workers that run everything on the calling thread and need no closing. Within a {@link
   * #run}, they stop when it does.
   */
  public static Workers serial() {
    return SERIAL;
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

  /** Does the work of a run on this thread. To interrupt the thread then stops all the workers. */
  public <T> T run(Supplier<T> work) {
    owner = Thread.currentThread();
    try {
      return serving(this, work);
    } finally {
      owner = null;
    }
  }

  private static <T> T serving(@Nullable Workers run, Supplier<T> work) {
    Workers outer = CURRENT.get();
    CURRENT.set(run);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /**
   * Throws {@link CancellationException} if the run was cancelled, or its thread or this one
   * interrupted.
   */
  public void checkCancelled() {
    Workers run = CURRENT.get();
    if (Thread.currentThread().isInterrupted()
        || isStopped()
        || (run != null && run != this && run.isStopped())) {
      throw new CancellationException("the run was cancelled");
    }
  }

  private boolean isStopped() {
    Thread caller = owner;
    return cancelled.getAsBoolean() || (caller != null && caller.isInterrupted());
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
    Workers run = CURRENT.get();
    Runnable drain =
        () ->
            serving(
                run,
                () -> {
                  drain(count, task, next, failure);
                  return failure;
                });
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

  /** Waits for the threads to end. They are idle by now, since every call waits for its tasks. */
  @Override
  public void close() {
    if (pool == null) {
      return;
    }
    pool.shutdown();
    boolean interrupted = false;
    for (Thread thread : started) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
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

  private Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tvs-worker");
    started.add(thread);
    thread.setDaemon(true);
    return thread;
  }

  /** Work on the indices from {@code from} up to, but not including, {@code to}. */
  @FunctionalInterface
  public interface RangeTask {
    void run(int from, int to);
  }
}
