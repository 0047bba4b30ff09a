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

  /**
   * Returns a warning or a note without what follows its first colon, where any ids, cells and
   * names of files stand.
   */
  public static String withoutSpecifics(String remark) {
    int colon = remark.indexOf(": ");
    return colon < 0 ? remark : remark.substring(0, colon) + ".";
  }
}
