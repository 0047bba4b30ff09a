package io.tvs.io.source;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a table, whatever its format. */
public interface RowReader {
  /** Returns the next row, valid until the next call, or null at the end. */
  @Nullable Row next() throws IOException;

  /**
   * Returns whether tabs part the cells. Such files often have no quoting, so a quote mark may be
   * text.
   */
  default boolean isTabSeparated() {
    return false;
  }
}
