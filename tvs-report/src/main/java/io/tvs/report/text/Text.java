package io.tvs.report.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names and numbers as a reader sees them. */
public final class Text {

  /** The most characters of a name in running text or a table, where it can wrap. */
  private static final int WRAPPED = 60;

  private Text() {}

  /** Cuts the middle out of a long name, since a level or a suffix is at its end. */
  public static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= WRAPPED
        ? text
        : text.substring(0, text.offsetByCodePoints(0, WRAPPED / 2))
            + "\u2026"
            + text.substring(text.offsetByCodePoints(text.length(), 1 - WRAPPED / 2));
  }

  /** Returns shortened names, with commas between them. */
  public static String list(Stream<String> names) {
    return names.map(Text::shortened).collect(Collectors.joining(", "));
  }

  /**
   * Returns a number to three significant digits, or to as many as tell it from another, such as a
   * year does.
   */
  public static String beside(double value, double other) {
    double digits =
        Math.ceil(Math.log10(Math.max(Math.abs(value), Math.abs(other)) / Math.abs(value - other)))
            + 1;
    return number(value, Double.isNaN(digits) ? 3 : (int) Math.max(3, Math.min(6, digits)));
  }

  /** Returns a number to three significant digits. */
  public static String number(double value) {
    return number(value, 3);
  }

  private static String number(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e7 && Math.abs(value) >= 1e-4
        ? rounded.toPlainString()
        : rounded.toString();
  }

  public static String count(long value) {
    return Long.toString(value).replaceAll("\\B(?=(\\d{3})+$)", ",");
  }

  public static String sentence(String phrase) {
    return Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1) + ".";
  }

  /** Returns a share as a percentage, with a decimal if it is below one. */
  public static String percent(double share) {
    return String.format(Locale.ROOT, share > 0 && share < 0.01 ? "%.1f%%" : "%.0f%%", 100 * share);
  }
}
