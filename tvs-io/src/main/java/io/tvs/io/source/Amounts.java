package io.tvs.io.source;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Reads numbers as people show them: with a currency, a percent sign or marks between thousands.
 */
public final class Amounts {
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?<open>\\()?(?<sign>[-+\u2212])?(?<before>(?:US|[ACR])?\\p{Sc})?\\h?(?<inner>-)?(?<digits>[.,]?\\d(?:[\\d.,'\u2019\\h]*\\d)?)\\h?(?<after>[\\p{Sc}%])?(?<close>\\))?");

  /** A number whose one mark may be a decimal one, or may separate thousands. */
  public static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[,.]\\d{3}");

  private static final Pattern WITH_POINT = grouped("[,'\u2019\\h]", "\\.");
  private static final Pattern WITH_COMMA = grouped("[.'\u2019\\h]", ",");

  private final boolean decimalComma;

  /** The currency or percent sign of each column that has shown one. */
  private final Map<Integer, String> units = new HashMap<>();

  private final BitSet percentages = new BitSet();
  private final List<Row> head;

  /** {@code head} has the first rows, which say what each of some columns holds. */
  public Amounts(List<Row> head, boolean decimalComma) {
    this.head = head;
    this.decimalComma = decimalComma;
  }

  /** Groups are of three digits, or in India of two before the last. */
  private static Pattern grouped(String between, String mark) {
    return Pattern.compile(
        "(\\d*|[1-9]\\d{0,2}("
            + between
            + "\\d{3})+|[1-9]\\d?(,\\d\\d)+"
            + between
            + "\\d{3})("
            + mark
            + "\\d+)?");
  }

  /** Returns the digits of an amount with their marks, or the cell itself if it is none. */
  public static String digits(String cell) {
    Matcher parts = AMOUNT.matcher(cell);
    return parts.matches() ? parts.group("digits") : cell;
  }

  /**
   * Returns the value of a cell, or {@link Row#NOT_A_NUMBER}. A percentage is a share of 1, as in a
   * spreadsheet.
   */
  public static double parse(String cell, boolean decimalComma) {
    Matcher parts = AMOUNT.matcher(cell);
    if (!parts.matches()
        || (parts.group("open") == null) != (parts.group("close") == null)
        || !(decimalComma ? WITH_COMMA : WITH_POINT).matcher(parts.group("digits")).matches()) {
      return Row.NOT_A_NUMBER;
    }
    String plain =
        parts
            .group("digits")
            .replaceAll(decimalComma ? "[^\\d,]" : "[^\\d.]", "")
            .replace(',', '.');
    boolean negative =
        parts.group("open") != null
            || parts.group("inner") != null
            || (parts.group("sign") != null && !parts.group("sign").equals("+"));
    return Double.parseDouble((negative ? "-" : "") + plain + (cell.contains("%") ? "e-2" : ""));
  }

  /** Returns whether a column's plain numbers are in doubt, since others are percentages. */
  public boolean holdsPercentages(int column) {
    return percentages.get(column);
  }

  /** Returns the value of a cell that is no plain number, unless it is at odds with its column. */
  public double value(String cell, int column) {
    String unit = cell.replaceAll("[^\\p{Sc}%A-Z]", "");
    if (unit.equals("%") && !percentages.get(column)) {
      if (plainValues(column).anyMatch(x -> x != 0)) {
        return Row.NOT_A_NUMBER;
      }
      percentages.set(column);
    }
    // Among fractions, 1,234 may be one that was typed with the other mark.
    boolean doubtful =
        THOUSANDS.matcher(cell).matches() && plainValues(column).anyMatch(x -> x != Math.rint(x));
    return doubtful
            || (!unit.isEmpty() && !unit.equals(units.computeIfAbsent(column, unused -> unit)))
        ? Row.NOT_A_NUMBER
        : parse(cell, decimalComma);
  }

  private DoubleStream plainValues(int column) {
    return head.stream()
        .filter(row -> column < row.size())
        .mapToDouble(row -> row.number(column, decimalComma))
        .filter(Double::isFinite);
  }
}
