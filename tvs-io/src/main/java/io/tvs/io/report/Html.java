package io.tvs.io.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** Text and numbers made safe for a page. */
final class Html {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, then some of Tol's. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#999933",
          "#882255", "#555555", "#44aa99", "#aa4499");

  /** The most characters of a name in running text or a table, where it can wrap. */
  static final int WRAPPED = 60;

  /** Successive multiples of this angle never come near each other soon. */
  private static final double GOLDEN_ANGLE = 137.508;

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
    return escape(shortened(text, length));
  }

  /** Cuts the middle out of a long text, since a level or a suffix is at its end. */
  static String shortened(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length / 2))
            + "\u2026"
            + text.substring(text.offsetByCodePoints(text.length(), 1 + length / 2 - length));
  }

  /**
   * Returns a number to three significant digits, or to as many as tell it from another, such as a
   * year does.
   */
  static String beside(double value, double other) {
    double digits =
        Math.ceil(Math.log10(Math.max(Math.abs(value), Math.abs(other)) / Math.abs(value - other)))
            + 1;
    return number(value, Double.isNaN(digits) ? 3 : (int) Math.max(3, Math.min(6, digits)));
  }

  /** Returns a number to three significant digits. */
  static String number(double value) {
    return number(value, 3);
  }

  private static String number(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e7 && Math.abs(value) >= 1e-4
        ? rounded.toPlainString()
        : rounded.toString();
  }

  static String count(long value) {
    return Long.toString(value).replaceAll("\\B(?=(\\d{3})+$)", ",");
  }

  static String colour(int index) {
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

  /** Returns a whole page, with no script and nothing to fetch. The title is plain text. */
  static String page(String title, String body) {
    try (InputStream style = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
      return "<!DOCTYPE html>\n"
          + "<html lang='en'><head><meta charset='utf-8'><meta name='viewport'"
          + " content='width=device-width,initial-scale=1'><meta"
          + " http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src"
          + " 'unsafe-inline'\"><title>"
          + escape(title)
          + "</title><style>"
          + new String(style.readAllBytes(), StandardCharsets.UTF_8)
          + "</style></head><body>\n"
          + body
          + "</body></html>\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a paragraph of a class for each plain text. */
  static String paragraphs(List<String> texts, String kind) {
    return texts.stream()
        .map(text -> "<p class='" + kind + "'>" + escape(text) + "</p>")
        .collect(Collectors.joining());
  }

  /** Returns a table's row, whose cells are HTML already. */
  static String row(String tag, String... cells) {
    return Arrays.stream(cells)
        .map(cell -> "<" + tag + ">" + cell + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>"));
  }

  /** Returns a share as a percentage, with a decimal if it is below one. */
  static String percent(double share) {
    return String.format(Locale.ROOT, share > 0 && share < 0.01 ? "%.1f%%" : "%.0f%%", 100 * share);
  }

  /** Returns a share as a bar and a percentage. */
  static String bar(double share) {
    return "<span class='key'><span class='bar' style='width:"
        + Math.round(70 * share)
        + "px'></span>"
        + percent(share)
        + "</span>";
  }
}
