package io.tvs.io;

import io.tvs.api.InputException;

/** The largest inputs that are read. Each is well above what real data need. */
final class Limits {
  /** Samples, and features. */
  static final int DIMENSION = 200_000_000;

  /** Columns of a table. */
  static final int COLUMNS = 5_000_000;

  /** Characters in one cell. */
  static final int CELL_CHARS = 1 << 24;

  /** Characters in one row of a table. */
  static final int ROW_CHARS = 1 << 27;

  /** Count tables of mostly zeros shrink up to some 200 times; deflate cannot pass 1032. */
  private static final int EXPANSION = 500;

  /** Any archive may expand to this much, however small it is. */
  private static final long FREE_BYTES = 64L << 20;

  private Limits() {}

  /** Refuses data that expand to {@code bytes} from only {@code stored}. */
  static void requireExpansion(double bytes, long stored) {
    if (bytes > FREE_BYTES + (double) EXPANSION * stored) {
      throw new InputException(
          "the compressed data expand to more than "
              + EXPANSION
              + " times their size, which is the limit; if the file is sound, unpack it first");
    }
  }

  /** Returns a count that a header claims, or refuses it. */
  static int dimension(long claimed, String what) {
    if (claimed < 0 || claimed > DIMENSION) {
      throw new InputException(
          "the header claims " + claimed + " " + what + "; the limit is " + DIMENSION);
    }
    return (int) claimed;
  }
}
