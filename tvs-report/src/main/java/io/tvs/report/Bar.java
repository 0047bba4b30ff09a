package io.tvs.report;

import io.tvs.report.text.Text;

/** A share, as a bar and a percentage. */
record Bar(long width, String percent) {
  private static final int FULL_WIDTH = 70;

  static Bar of(double share) {
    return new Bar(Math.round(FULL_WIDTH * share), Text.percent(share));
  }
}
