package io.tvs.api.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells the names of classes from the ways in which people write "unknown". */
public final class Classes {
  private Classes() {}

  /**
   * Returns the classes among some values. A blank, NA or ? is none, and nor is −1 beside two
   * others.
   */
  public static Set<String> named(List<String> values) {
    Set<String> real = new HashSet<>(values);
    real.removeIf(name -> name.matches("(?i)|n/?a|nan|null|<na>|#n/a|\\?"));
    if (real.size() > 2) {
      real.remove("-1");
    }
    return real;
  }
}
