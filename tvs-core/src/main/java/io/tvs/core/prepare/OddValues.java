package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Workers;
import io.tvs.api.internal.Listing;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.shape.CodeSearch;
import io.tvs.numerics.support.rows.CellView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Values far outside the rest, which are more often slips or codes for "missing" than measurements.
 * They are named, and have no say in the scale.
 *
 * @param low for each column, the least value that is not odd
 * @param high the largest
 */
record OddValues(double[] low, double[] high) {
  /** One value is odd this many times the range of the others away from them. */
  private static final double FAR = 10;

  /** Chance seldom puts this many cells at one value beyond an empty stretch. */
  private static final int REPEATS = 3;

  /** Small counts and genotypes skip a whole number or two by nature. */
  private static final double LEAST_STEP = 4;

  /** Codes come in runs, such as 97 to 99, that are at most this share of their distance wide. */
  private static final double RUN = 0.05;

  /** Among values with a floor at zero, negative ones this rare are not part of the scale. */
  private static final double STRAY = 1e-4;

  /** Fewer samples do not show what is ordinary. */
  private static final int LEAST_SAMPLES = 12;

  static Optional<OddValues> find(DataMatrix data, ColumnMoments moments, Workers workers) {
    int[] varying = moments.varying();
    if (data.rows() < LEAST_SAMPLES
        || Arrays.stream(varying).noneMatch(j -> mayHoldSome(moments, j))) {
      return Optional.empty();
    }
    ColumnHalves halves = ColumnHalves.of(data, moments, workers);
    double[] low = moments.minimum().clone();
    double[] high = moments.maximum().clone();
    Map<Double, List<Integer>> byValue =
        Arrays.stream(varying)
            .filter(j -> distance(halves, j) >= 1)
            .boxed()
            .collect(Collectors.groupingBy(j -> halves.smaller(j).most()));
    for (Map.Entry<Double, List<Integer>> entry : byValue.entrySet()) {
      List<Integer> columns = entry.getValue();
      double value = entry.getKey();
      boolean repeated =
          columns.stream().mapToLong(j -> halves.smaller(j).count()).sum() >= REPEATS;
      List<Integer> apart =
          columns.stream().filter(j -> repeated || distance(halves, j) >= FAR).toList();
      // The columns of a wide table are alike, so a value must be out of place in the table too.
      boolean foreign =
          !apart.isEmpty()
              && Arrays.stream(varying)
                      .filter(j -> moments.minimum()[j] <= value && value <= moments.maximum()[j])
                      .limit(2L * columns.size())
                      .count()
                  < 2L * columns.size();
      for (int j : apart) {
        if (foreign || (varying.length < Embedding.WIDE && distance(halves, j) >= FAR)) {
          low[j] = halves.larger(j).least();
          high[j] = halves.larger(j).most();
        }
      }
    }
    boolean floored =
        halves.nonzeros() < (1 - ScaleChoice.MANY_ZEROS) * data.rows() * varying.length;
    if (floored && halves.negatives() <= Math.max(1, STRAY * halves.nonzeros())) {
      Arrays.setAll(low, j -> low[j] < 0 ? 0 : low[j]);
      Arrays.setAll(high, j -> high[j] < 0 ? 0 : high[j]);
    }
    return Arrays.equals(low, moments.minimum()) && Arrays.equals(high, moments.maximum())
        ? Optional.empty()
        : Optional.of(new OddValues(low, high));
  }

  /** Values far to one side pull the mean off the middle of the range, or else fill its ends. */
  private static boolean mayHoldSome(ColumnMoments moments, int j) {
    double range = moments.maximum()[j] - moments.minimum()[j];
    double place = (moments.mean()[j] - moments.minimum()[j]) / range;
    return Math.abs(place - 0.5) > 1 / 6.0 || moments.standardDeviation(j) > range / 5;
  }

  /**
   * Returns how far a column's smaller half lies from the larger, in ranges of the larger; or 0
   * unless that half is one value, or a short run of whole ones. A zero is never odd.
   */
  private static double distance(ColumnHalves halves, int j) {
    ColumnHalves.Half few = halves.smaller(j);
    ColumnHalves.Half rest = halves.larger(j);
    double gap = Math.max(few.least() - rest.most(), rest.least() - few.most());
    boolean run =
        few.range() <= RUN * gap
            && few.least() == Math.rint(few.least())
            && few.most() == Math.rint(few.most());
    boolean near = gap < FAR * rest.range() && gap < LEAST_STEP;
    return rest.range() > 0 && !near && !few.covers(0) && (few.range() == 0 || run)
        ? gap / rest.range()
        : 0;
  }

  /** Returns a view in which each odd value is the nearest one that is not. */
  DataMatrix tamed(DataMatrix data) {
    return CellView.keepingZeros(data, (i, j, x) -> Math.max(low[j], Math.min(high[j], x)));
  }

  /**
   * Names the first cell of each of the first few columns.
   *
   * @param observed the values, without whatever stands in for their missing values
   */
  Message note(Dataset table, DataMatrix observed, ColumnMoments moments, Workers workers) {
    int[] columns =
        IntStream.range(0, low.length)
            .filter(j -> low[j] > moments.minimum()[j] || high[j] < moments.maximum()[j])
            .toArray();
    int[] first = Arrays.copyOf(columns, Math.min(Listing.SHOWN / 2, columns.length));
    Matrix cells = observed.gatherColumns(first, workers);
    List<String> places = new ArrayList<>();
    for (int c = 0; c < first.length; c++) {
      for (int i = 0; i < cells.rows() && places.size() == c; i++) {
        double value = cells.get(i, c);
        if (value < low[first[c]] || value > high[first[c]]) {
          places.add(
              CodeSearch.text(value)
                  + " in column '"
                  + table.featureNames().get(first[c])
                  + "' of sample '"
                  + table.sampleIds().get(i)
                  + "'");
        }
      }
    }
    return Message.of(
        "Columns with values far outside the rest, which had no say in the scale "
            + Listing.counted(columns.length, places)
            + ".");
  }
}
