package io.tvs.io.source;

import io.tvs.api.InputException;

/** The largest inputs that are read. Each is well above what real data need. */
public final class Limits {
  /** Samples, and features. */
  public static final int DIMENSION = 200_000_000;

  /** Columns of a table. */
  static final int COLUMNS = 5_000_000;

  /** Characters in one cell. */
  public static final int CELL_CHARS = 1 << 24;

  /** Characters in one row of a table. */
  static final int ROW_CHARS = 1 << 27;

  /** Count tables of mostly zeros shrink up to some 200 times; deflate cannot pass 1032. */
  private static final int EXPANSION = 500;

  /** Any archive may expand to this much, however small it is. */
  private static final long FREE_BYTES = 64L << 20;

  /** A sparse matrix may have this many rows and columns, and ten more for each entry. */
  private static final int FREE_LINES = 1_000_000;

  private static final int LINES_PER_ENTRY = 10;

  private Limits() {}

  /** Refuses data that expand to {@code bytes} from only {@code stored}. */
  public static void requireExpansion(double bytes, long stored) {
    if (bytes > FREE_BYTES + (double) EXPANSION * stored) {
      throw new InputException(
          "the compressed data expand to more than "
              + EXPANSION
              + " times their size, which is the limit; if the file is sound, unpack it first");
    }
  }

  /** Returns a count that a header claims, or refuses it. */
  public static int dimension(long claimed, String what) {
    if (claimed < 0 || claimed > DIMENSION) {
      throw new InputException(
          "the header claims " + claimed + " " + what + "; the limit is " + DIMENSION);
    }
    return (int) claimed;
  }

  /** Refuses a sparse shape whose rows and columns alone would far outweigh its entries. */
  public static void requireFilled(long rows, long columns, long entries) {
    if (rows < 0
        || columns < 0
        || rows + columns > FREE_LINES + LINES_PER_ENTRY * (double) entries) {
      throw new InputException(
          "the header claims "
              + rows
              + " x "
              + columns
              + " cells, far more than "
              + entries
              + " entries could describe");
    }
  }
}
