package io.tvs.io.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Text and numbers made safe for a page. */
final class Html {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, then some of Tol's. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#999933",
          "#882255", "#555555", "#44aa99", "#aa4499");

  private Html() {}

  static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("<>&\"'".indexOf(c) >= 0) {
        safe.append("&#").append((int) c).append(';');
      } else {
        safe.append(Character.isISOControl(c) ? ' ' : c);
      }
    }
    return safe.toString();
  }

  /** Returns escaped text of at most {@code length} characters. */
  static String label(String text, int length) {
    return escape(
        text.codePointCount(0, text.length()) <= length
            ? text
            : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "\u2026");
  }

  /** Returns a number to three significant digits. */
  static String number(double value) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
    return Math.abs(value) < 1e7 && Math.abs(value) >= 1e-4
        ? rounded.toPlainString()
        : rounded.toString();
  }

  static String count(long value) {
    return Long.toString(value).replaceAll("\\B(?=(\\d{3})+$)", ",");
  }

  static String colour(int index) {
    return COLOURS.get(index % COLOURS.size());
  }

  static String key(int index, String text) {
    return "<span class='key'><i style='background:"
        + colour(index)
        + "'></i>"
        + escape(text)
        + "</span>";
  }

  static String sentence(String phrase) {
    return escape(Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1)) + ".";
  }

  static String figure(String svg, String caption) {
    return "<figure>" + svg + "<figcaption>" + escape(caption) + "</figcaption></figure>";
  }

  static String text(double x, double y, String anchor, String text) {
    return "<text x='"
        + (float) x
        + "' y='"
        + (float) y
        + "' text-anchor='"
        + anchor
        + "' fill='#333'>"
        + escape(text)
        + "</text>";
  }

  /** Lets something wide scroll on a narrow screen, instead of shrinking or widening the page. */
  static String scrolling(String html) {
    return "<div class='scroll'>" + html + "</div>";
  }
}
