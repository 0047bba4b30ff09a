package io.tvs.io.source;

import io.tvs.api.InputException;
import io.tvs.api.Message;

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

  /**
   * A table that leaves out its blank cells may have this many cells, and some more for each
   * character.
   */
  private static final long FREE_CELLS = 20_000_000;

  private static final int CELLS_PER_CHARACTER = 25;

  private Limits() {}

  /**
   * Refuses a table whose cells, once the blank ones are spelt out, would far outweigh its text.
   */
  public static void requireCells(long rows, long columns, long characters, Message cause) {
    if ((double) rows * columns > FREE_CELLS + (double) CELLS_PER_CHARACTER * characters) {
      throw new InputException(
          Message.of(
              "the table would have "
                  + rows
                  + " x "
                  + columns
                  + " cells, over the limit of 20 million and "
                  + CELLS_PER_CHARACTER
                  + " for each character of the file; ",
              cause));
    }
  }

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
