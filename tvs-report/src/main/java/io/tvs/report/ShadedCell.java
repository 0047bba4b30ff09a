package io.tvs.report;

import java.util.Optional;

/** A cell of a table, on a background whose strength runs from 0 to 1. */
record ShadedCell(String text, Optional<Double> opacity) {
  static final ShadedCell BLANK = new ShadedCell("", Optional.empty());

  static ShadedCell of(String text, double strength) {
    return new ShadedCell(text, Optional.of(Math.rint(45 * strength) / 100));
  }
}
