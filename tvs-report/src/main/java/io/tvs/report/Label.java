package io.tvs.report;

/** Some text in a drawing. */
record Label(float x, float y, String anchor, String text) {
  static Label at(double x, double y, String anchor, String text) {
    return new Label((float) x, (float) y, anchor, text);
  }
}
