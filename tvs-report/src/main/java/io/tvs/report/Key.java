package io.tvs.report;

import java.util.List;

/** A short text beside the colour of a cluster. */
record Key(String colour, String text) {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, then some of Tol's. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#999933",
          "#882255", "#555555", "#44aa99", "#aa4499");

  /** Successive multiples of this angle never come near each other soon. */
  private static final double GOLDEN_ANGLE = 137.508;

  static Key of(int cluster, String text) {
    return new Key(colourOf(cluster), text);
  }

  static String colourOf(int index) {
    return index < COLOURS.size()
        ? COLOURS.get(index)
        : "hsl("
            + Math.round(index * GOLDEN_ANGLE % 360)
            + ","
            + (index % 2 == 0 ? 75 : 50)
            + "%,"
            + (30 + 14 * (index % 3))
            + "%)";
  }
}
