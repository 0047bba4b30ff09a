package io.tvs.core.shape;

import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds samples that are sums of others: of a run of their neighbours, or of the lines that their
 * name is the start of.
 */
final class Subtotals {
  /** A printed sum may be off by this share of itself. */
  private static final double ROUNDING = 1e-3;

  /** With fewer different values, small counts add up by chance. */
  private static final int LEAST_VALUES = 7;

  private static final int LONGEST_RUN = 100;

  /** Longer tables are not searched. */
  private static final int MOST_LINES = 50_000;

  /** The places at which lines are compared. */
  private static final int PLACES = 16;

  private Subtotals() {}

  /** Returns the ids of the samples that are sums. */
  static List<String> of(Dataset data) {
    return data.samples() > MOST_LINES || data.features() < LEAST_VALUES
        ? List.of()
        : among(
            data.sampleIds(),
            data.observed().gatherColumns(spread(data.features()), Workers.serial()));
  }

  private static int[] spread(int length) {
    int count = Math.min(length, PLACES);
    return IntStream.range(0, count).map(place -> (int) ((long) place * length / count)).toArray();
  }

  /** {@code values} has a row of a few values for each line. */
  private static List<String> among(List<String> names, Matrix values) {
    double[][] lines =
        IntStream.range(0, values.rows()).mapToObj(values::row).toArray(double[][]::new);
    Map<String, double[]> children = sumsOfChildren(names, lines);
    double[] totals = Stream.of(lines).mapToDouble(Vectors::sum).toArray();
    return IntStream.range(0, lines.length)
        .filter(
            line ->
                (totals[line] > 0
                    && ((isSum(lines[line], children.get(names.get(line)))
                            && Arrays.stream(lines[line]).distinct().count() >= LEAST_VALUES)
                        || sumsRun(lines, totals, line, -1)
                        || sumsRun(lines, totals, line, 1))))
        .mapToObj(names::get)
        .toList();
  }

  /** In a taxonomy or a tree of accounts, a name is its parent's, a separator, and its own part. */
  private static Map<String, double[]> sumsOfChildren(List<String> names, double[][] lines) {
    Map<String, double[]> sums = new HashMap<>();
    for (int line = 0; line < lines.length; line++) {
      String name = names.get(line);
      int end = name.length() - 1;
      while (end > 0 && "|;>/:".indexOf(name.charAt(end)) < 0) {
        end--;
      }
      if (end > 0) {
        double[] child = lines[line];
        Vectors.addScaled(
            child,
            1,
            sums.computeIfAbsent(
                name.substring(0, end).strip(), unused -> new double[child.length]));
      }
    }
    return sums;
  }

  /** Follows the lines in one direction until they add up to as much as this one. */
  private static boolean sumsRun(double[][] lines, double[] totals, int line, int step) {
    double total = 0;
    int filled = 0;
    int end = line;
    while (total < (1 - ROUNDING) * totals[line]
        && end + step >= 0
        && end + step < lines.length
        && Math.abs(end - line) < LONGEST_RUN) {
      end += step;
      total += totals[end];
      filled += totals[end] == 0 ? 0 : 1;
    }
    if (filled < 2 || !isClose(totals[line], total)) {
      return false;
    }
    double[] sum = new double[lines[line].length];
    for (int other = end; other != line; other -= step) {
      Vectors.addScaled(lines[other], 1, sum);
    }
    return isSum(lines[line], sum) && Arrays.stream(sum).distinct().count() >= LEAST_VALUES;
  }

  private static boolean isSum(double[] line, double @Nullable [] sum) {
    return sum != null
        && IntStream.range(0, line.length).allMatch(place -> isClose(line[place], sum[place]));
  }

  private static boolean isClose(double printed, double sum) {
    return Math.abs(printed - sum) <= ROUNDING * Math.abs(printed);
  }
}
