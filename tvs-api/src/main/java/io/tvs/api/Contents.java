package io.tvs.api;

import java.util.Arrays;
import java.util.Optional;

/** Compares and hashes records by what their arrays and matrices hold. */
final class Contents {
  private Contents() {}

  static boolean equal(Object[] a, Object[] b) {
    return Arrays.deepEquals(opened(a), opened(b));
  }

  static int hash(Object[] parts) {
    return Arrays.deepHashCode(opened(parts));
  }

  private static Object[] opened(Object[] parts) {
    return Arrays.stream(parts)
        .map(part -> part instanceof Optional<?> some && some.isPresent() ? some.get() : part)
        .map(
            part ->
                part instanceof Matrix matrix
                    ? new Object[] {matrix.rows(), matrix.values()}
                    : part)
        .toArray();
  }
}
