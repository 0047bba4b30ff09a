package io.tvs.io.source;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a table, whatever its format. */
public interface RowReader {
  /** Returns the next row, valid until the next call, or null at the end. */
  @Nullable Row next() throws IOException;
}
