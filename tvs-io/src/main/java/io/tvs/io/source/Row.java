package io.tvs.io.source;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.tvs.api.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The cells of one row of a table, in one buffer, so that numbers are read without making strings.
 */
public final class Row {
  /**
   * What {@link #number} returns for a cell that is not one. Infinity itself is refused as text is.
   */
  public static final double NOT_A_NUMBER = Double.POSITIVE_INFINITY;

  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "nan", "-nan", "null", "none", "?", ".", "-", "--", "#n/a",
          "#na", "<na>", "#null!", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "..", "\\n",
          "\u2013", "\u2014");

  /** Every whole number below this is a double. */
  private static final long EXACT = 1L << 53;

  private char[] chars = new char[256];
  private int[] ends = new int[16];

  /**
   * The value of each cell that came as a number, and NaN for text. It is empty while all have come
   * as text.
   */
  private double[] numbers = {};

  /** The numbers that are written with no decimal point. */
  private final BitSet wholes = new BitSet();

  private int size;
  private long line;

  public void reset(long lineNumber) {
    Arrays.fill(numbers, Double.NaN);
    size = 0;
    line = lineNumber;
  }

  public void add(String cell) {
    add(cell.toCharArray(), 0, cell.length());
  }

  public void add(char[] buffer, int offset, int length) {
    int start = start(size);
    if (start + length > chars.length || size == ends.length) {
      grow(start + length);
    }
    System.arraycopy(buffer, offset, chars, start, length);
    ends[size++] = start + length;
  }

  /** Adds a number, which becomes text only if {@link #text} asks for it. */
  public void add(double value) {
    if (Double.isFinite(value)) {
      addNumber(value, false);
    } else {
      add(Double.toString(value));
    }
  }

  /** As {@link #add(double)}. An id that is too long for a double keeps its digits. */
  public void add(long value) {
    if (value > -EXACT && value < EXACT) {
      addNumber((double) value, true);
    } else {
      add(Long.toString(value));
    }
  }

  /** Adds a cell of another row, as it stands. */
  public void add(Row other, int cell) {
    if (other.isNumber(Objects.checkIndex(cell, other.size))) {
      addNumber(other.numbers[cell], other.wholes.get(cell));
    } else {
      add(other.chars, other.start(cell), other.ends[cell] - other.start(cell));
    }
  }

  private void addNumber(double value, boolean whole) {
    if (size == ends.length) {
      grow(0);
    }
    if (size >= numbers.length) {
      int known = numbers.length;
      numbers = Arrays.copyOf(numbers, ends.length);
      Arrays.fill(numbers, known, numbers.length, Double.NaN);
    }
    numbers[size] = value;
    if (whole != wholes.get(size)) {
      wholes.flip(size);
    }
    ends[size] = start(size);
    size++;
  }

  private boolean isNumber(int cell) {
    return cell < numbers.length && !Double.isNaN(numbers[cell]);
  }

  public Row copy() {
    Row copy = new Row();
    copy.chars = Arrays.copyOf(chars, start(size));
    copy.ends = Arrays.copyOf(ends, size);
    copy.numbers = numbers.clone();
    copy.wholes.or(wholes);
    copy.size = size;
    copy.line = line;
    return copy;
  }

  public long line() {
    return line;
  }

  public int size() {
    return size;
  }

  public int characters() {
    return start(size);
  }

  /** Returns the number of cells up to the last that is not blank. */
  public int filled() {
    int count = size;
    while (count > 0 && !isNumber(count - 1) && text(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  public boolean startsWith(char mark) {
    return size > 0 && ends[0] > 0 && chars[0] == mark;
  }

  public boolean isComment() {
    return startsWith('#') && !isMissing(0);
  }

  /** Returns a cell without the spaces around it; a cell past the end is empty. */
  public String text(int cell) {
    if (cell >= size) {
      return "";
    }
    if (isNumber(cell)) {
      return wholes.get(cell)
          ? Long.toString((long) numbers[cell])
          : Double.toString(numbers[cell]);
    }
    int from = start(cell);
    int to = ends[cell];
    while (from < to && isPadding(chars[from])) {
      from++;
    }
    while (from < to && isPadding(chars[to - 1])) {
      to--;
    }
    return new String(chars, from, to - from);
  }

  /** Returns the cells from one on, up to the last that is not blank. */
  public List<String> texts(int first) {
    return IntStream.range(first, filled()).mapToObj(this::text).toList();
  }

  public boolean isMissing(int cell) {
    return !isNumber(cell) && MISSING.contains(text(cell).toLowerCase(Locale.ROOT));
  }

  /** Returns whether a cell is neither missing nor a number, with either decimal mark. */
  public boolean isWord(int cell) {
    return number(cell, false) == NOT_A_NUMBER
        && number(cell, true) == NOT_A_NUMBER
        && Amounts.parse(text(cell), false) == NOT_A_NUMBER
        && Amounts.parse(text(cell), true) == NOT_A_NUMBER;
  }

  /** Returns the value of a cell, NaN if it is missing, or {@link #NOT_A_NUMBER}. */
  public double number(int cell, boolean decimalComma) {
    if (isNumber(cell)) {
      return numbers[cell];
    }
    int from = start(cell);
    double quick = ShortDecimal.parse(chars, from, ends[cell], decimalComma ? ',' : '.');
    if (!Double.isNaN(quick)) {
      return quick;
    }
    if (!decimalComma && isPlain(chars, from, ends[cell])) {
      return parse(chars, from, ends[cell]);
    }
    if (isMissing(cell)) {
      return Double.NaN;
    }
    if (text(cell).equalsIgnoreCase("true") || text(cell).equalsIgnoreCase("false")) {
      return text(cell).length() == "true".length() ? 1 : 0;
    }
    String text = text(cell).replace('\u2212', '-');
    if (decimalComma && text.indexOf('.') >= 0) {
      return NOT_A_NUMBER;
    }
    char[] cleaned = (decimalComma ? text.replace(',', '.') : text).toCharArray();
    return isPlain(cleaned, 0, cleaned.length) ? parse(cleaned, 0, cleaned.length) : NOT_A_NUMBER;
  }

  /** Keeps out what Java alone takes for numbers, such as the sample names 5d, 12F and 0x1p3. */
  private static boolean isPlain(char[] text, int from, int to) {
    if (from == to || text[from] > '9' || text[from] < '+') {
      return false;
    }
    char last = text[to - 1];
    boolean hexadecimal =
        to - from > 4 && ((text[from + 1] | ' ') == 'x' || (text[from + 2] | ' ') == 'x');
    return !hexadecimal && ((last >= '0' && last <= '9') || (last == '.' && to - from > 1));
  }

  private static double parse(char[] text, int from, int to) {
    try {
      double value = JavaDoubleParser.parseDouble(text, from, to - from);
      return Double.isInfinite(value) ? NOT_A_NUMBER : value;
    } catch (NumberFormatException e) {
      return NOT_A_NUMBER;
    }
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b';
  }

  private int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }

  private void grow(int characters) {
    if (characters > Limits.ROW_CHARS || size >= Limits.COLUMNS) {
      throw new InputException(
          "line "
              + line
              + " is over the limit of "
              + Limits.COLUMNS
              + " columns or "
              + Limits.ROW_CHARS
              + " characters");
    }
    if (characters > chars.length) {
      chars = Arrays.copyOf(chars, 2 * characters);
    }
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, Math.min(Limits.COLUMNS, 2 * size + 1));
    }
  }
}
