package io.tvs.api;

import java.util.Locale;

/** Refuses work that would not fit in the heap, before anything is allocated. */
public final class Memory {
  /** The longest array that every JVM allocates. */
  private static final long MAX_ARRAY = Integer.MAX_VALUE - 8;

  /** The rest is left for the data already held and for the collector. */
  private static final double USABLE_SHARE = 0.75;

  private Memory() {}

  /** Returns the most bytes that one piece of work may ask for. */
  public static long limit() {
    return (long) (USABLE_SHARE * Runtime.getRuntime().maxMemory());
  }

  /** Throws {@link InputException} if {@code bytes} exceeds {@link #limit()}. */
  public static void require(double bytes, String what) {
    if (bytes > limit()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s needs %.0f MB, too much for a heap of %.0f MB; raise it with -Xmx (TVS_JAVA_OPTS"
                  + " on the command line)",
              what,
              bytes / 0x1p20,
              Runtime.getRuntime().maxMemory() / 0x1p20));
    }
  }

  static int cells(int rows, int columns, int bytesPerCell) {
    long cells = (long) rows * columns;
    if (rows < 0 || columns < 0 || cells > MAX_ARRAY) {
      throw new InputException(
          "a dense matrix of " + rows + " x " + columns + " cannot be held in one array");
    }
    // Small requests skip the call into the runtime.
    if (cells > 1 << 20) {
      require((double) cells * bytesPerCell, "a matrix of " + rows + " x " + columns);
    }
    return (int) cells;
  }
}
