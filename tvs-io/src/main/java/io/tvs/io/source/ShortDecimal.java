package io.tvs.io.source;

import java.util.stream.DoubleStream;

/**
 * Parses numbers such as -12.3456, of which most tables are made, quicker than a general parser
 * can. The digits and the power of ten are both exact doubles, so one division rounds correctly
 * (Clinger 1990).
 */
public final class ShortDecimal {
  /** Any 15 digits are below 2⁵³. */
  private static final int MOST_CHARS = 15;

  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(MOST_CHARS).toArray();

  private ShortDecimal() {}

  /** Returns the number, or NaN if the text has any other form. */
  public static double parse(char[] text, int from, int to, char mark) {
    if (to == from || to - from > MOST_CHARS) {
      return Double.NaN;
    }
    // Signs come at random, so a branch on them would be mispredicted half the time.
    int minus = ((text[from] ^ '-') - 1) >>> 31;
    int first = from + minus;
    int point = -1;
    long digits = 0;
    for (int at = first; at < to; at++) {
      char digit = (char) (text[at] - '0');
      if (digit <= 9) {
        digits = 10 * digits + digit;
      } else if (text[at] == mark && point < 0 && at > first) {
        point = at;
      } else {
        return Double.NaN;
      }
    }
    return first == to
        ? Double.NaN
        : (1 - 2 * minus) * (digits / POWERS[point < 0 ? 0 : to - 1 - point]);
  }
}
