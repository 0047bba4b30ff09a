package io.tvs.api.internal;

import java.util.List;

/** Lists the subjects of a warning, so that it is said once however many they are. */
public final class Listing {
  /** Enough to find the cause, and few enough for one line. */
  public static final int SHOWN = 8;

  private Listing() {}

  /** Returns their number in brackets, and then the first few. */
  public static String counted(List<String> items) {
    return counted(items.size(), items);
  }

  /** As above, given only the first of them. */
  public static String counted(long count, List<String> first) {
    int shown = Math.min(SHOWN, first.size());
    return "("
        + count
        + "): "
        + String.join(", ", first.subList(0, shown))
        + (count > shown ? ", ..." : "");
  }
}
