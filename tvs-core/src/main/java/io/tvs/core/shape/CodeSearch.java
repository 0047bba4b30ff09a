package io.tvs.core.shape;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.RowMatrix;
import io.tvs.api.Setting;
import io.tvs.api.internal.Doubt;
import io.tvs.api.internal.NameMatch;
import io.tvs.core.embedding.Embedding;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Refuses values that are typed like codes for "missing", and stand apart from the rest of their
 * columns.
 */
public final class CodeSearch {
  private static final Pattern CODE =
      Pattern.compile("-[1-9]|-?(9*[789]|9+\\.9+|7+|8+|6{3,})|-10{2,}");

  /** Codes come in runs of up to this many, such as 97 to 99. */
  private static final int RUN = 3;

  /** A code lies this share of the other values' range beyond them. */
  private static final double APART = 0.25;

  /** Chance seldom puts this many cells at one value beyond an empty stretch. */
  private static final int MANY = 5;

  /** So few are enough if the stretch is longer than the range of the rest. */
  private static final int FEW = 3;

  private CodeSearch() {}

  /**
   * {@code observed} has NaN for a value that is already known to be missing, and {@code moments}
   * are of the others.
   */
  public static void require(Dataset table, DataMatrix observed, ColumnMoments moments) {
    List<Tail> tails = new ArrayList<>();
    Map<Double, Boolean> codes = new HashMap<>();
    for (int j : moments.varying()) {
      for (int sign : new int[] {1, -1}) {
        double end = sign > 0 ? moments.maximum()[j] : moments.minimum()[j];
        // A small whole number at the low end is where a scale starts.
        if ((sign > 0 || end < 0)
            && Math.abs(end) >= 1
            && 10 * end == Math.rint(10 * end)
            && codes.computeIfAbsent(end, value -> CODE.matcher(text(value)).matches())) {
          tails.add(new Tail(j, sign, end, sign > 0 ? moments.minimum()[j] : moments.maximum()[j]));
        }
      }
    }
    boolean wide = moments.varying().length >= Embedding.WIDE;
    Map<Double, List<Tail>> byCode = new TreeMap<>();
    tails.forEach(tail -> byCode.computeIfAbsent(tail.end, unused -> new ArrayList<>()).add(tail));
    // The columns of a wide table are alike, so a code must be out of place in the table too.
    byCode
        .entrySet()
        .removeIf(entry -> wide && !isForeign(entry.getKey(), 0, entry.getValue().size(), moments));
    read(observed, byCode.values().stream().flatMap(List::stream).toList());
    byCode.forEach(
        (code, all) -> {
          List<Tail> apart = all.stream().filter(Tail::isApart).toList();
          boolean repeated =
              apart.stream().mapToInt(tail -> tail.cells).sum() >= MANY
                  || apart.stream().filter(Tail::isFar).mapToInt(tail -> tail.cells).sum() >= FEW;
          boolean spike =
              apart.stream().anyMatch(tail -> tail.cells >= Math.max(MANY, table.samples() / 100));
          if (repeated
              && (isForeign(
                      code,
                      apart.stream().mapToDouble(Tail::gap).min().orElseThrow() / 2,
                      apart.size(),
                      moments)
                  || (spike && !wide))) {
            throw refusal(
                code,
                apart.stream().map(tail -> table.featureNames().get(tail.column)).toList(),
                table.sampleIds().get(apart.get(0).firstRow));
          }
        });
  }

  /** Returns the refusal of a value that some columns hold, the first of them for a sample. */
  private static InputException refusal(double code, List<String> columns, String sample) {
    return Doubt.of(
        "the value "
            + text(code)
            + " stands apart from the rest of "
            + (columns.size() == 1 ? "the column " : "the columns ")
            + NameMatch.some(columns)
            + ", as for the sample '"
            + sample
            + "', and seems to be a code for a missing value. If it is, give ",
        Setting.MISSING_CODES.is(text(code)),
        " and ",
        Setting.MISSING.is("auto"));
  }

  public static String text(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  /** Returns whether few columns but the suspects come within some distance of a value. */
  private static boolean isForeign(
      double code, double distance, int suspects, ColumnMoments moments) {
    return Arrays.stream(moments.varying())
            .filter(
                j ->
                    moments.minimum()[j] - distance <= code
                        && code <= moments.maximum()[j] + distance)
            .limit(2L * suspects)
            .count()
        < 2L * suspects;
  }

  private static void read(DataMatrix observed, List<Tail> tails) {
    int[] columns = tails.stream().mapToInt(tail -> tail.column).toArray();
    double[] cells = new double[columns.length];
    double[] scratch = new double[observed.columns()];
    RowMatrix rows = RowMatrix.of(observed);
    for (int i = 0; i < observed.rows() && !tails.isEmpty(); i++) {
      rows.readCells(i, columns, cells, 0, scratch);
      for (int t = 0; t < cells.length; t++) {
        tails.get(t).see(cells[t], i);
      }
    }
  }

  /** One end of a column. Values are measured inwards from it. */
  private static final class Tail {
    final int column;
    final double end;
    int cells;
    int firstRow;
    private final int sign;
    private final double width;
    private final int[] steps = new int[RUN];

    /** The depth of the first value beyond a possible run, and how many cells have it. */
    private double next = Double.POSITIVE_INFINITY;

    private int atNext;

    /** The greatest common divisor of the depths, or 1 if one of them is not whole. */
    private long stride;

    Tail(int column, int sign, double end, double otherEnd) {
      this.column = column;
      this.sign = sign;
      this.end = end;
      width = Math.abs(end - otherEnd);
    }

    void see(double value, int row) {
      double depth = sign * (end - value);
      if (stride != 1 && !Double.isNaN(depth)) {
        stride =
            depth == Math.rint(depth)
                ? BigInteger.valueOf(stride).gcd(BigInteger.valueOf((long) depth)).longValue()
                : 1;
      }
      if (depth == 0 && cells++ == 0) {
        firstRow = row;
      }
      // A run of negative codes ends at -1.
      if (depth < RUN && depth == Math.rint(depth) && (end > 0 || value < 0)) {
        steps[(int) depth]++;
      } else if (depth <= next) {
        atNext = depth == next ? atNext + 1 : 1;
        next = depth;
      }
    }

    private int run() {
      int length = 1;
      while (length < RUN && steps[length] > 0) {
        length++;
      }
      return length;
    }

    /** Returns the depth of the first value that is no code. */
    private double rest() {
      return IntStream.range(run(), RUN)
          .filter(step -> steps[step] > 0)
          .asDoubleStream()
          .findFirst()
          .orElse(next);
    }

    private double gap() {
      return rest() - (run() - 1);
    }

    boolean isFar() {
      return gap() >= width - rest();
    }

    /**
     * A code lies over a step beyond the rest, as 8 does not beyond 4 and 6. A negative value among
     * amounts needs no empty stretch, if it is commoner than their least.
     */
    boolean isApart() {
      double range = width - rest();
      boolean aloneNegative = sign < 0 && end + rest() >= 0 && range > 2;
      return range > 0
          && (aloneNegative
              ? gap() >= 2 || cells > atNext
              : gap() >= Math.max(2.0 * stride, APART * range));
    }
  }
}
