package io.tvs.core.paper.select;

import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Representation;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Significance analysis of microarrays (Tusher, Tibshirani and Chu 2001). It counts false calls on
 * shuffles that all features share, so it allows for their correlation.
 */
final class Sam {

  /** Each costs a pass over the data, and only means and medians over them are needed. */
  private static final int SHUFFLES = 50;

  private Sam() {}

  /** Returns the least estimated false-discovery rate at which each eligible feature is called. */
  static double[] rates(
      Representation data, int[] eligible, Partition partition, Seed seed, Workers workers) {
    int m = eligible.length;
    double[] between =
        Vectors.pick(
            Scores.betweenSquares(data.values(), data.moments(), partition, workers), eligible);
    double[] totals = Vectors.pick(data.moments().variance(), eligible);
    Vectors.scale(totals, partition.samples());
    // The fudge factor s₀ keeps features of tiny variance from leading; a low percentile is the
    // usual choice.
    double fudge =
        IntStream.range(0, m)
            .mapToDouble(e -> Math.sqrt(Math.max(0, totals[e] - between[e])))
            .sorted()
            .skip(m / 20)
            .findFirst()
            .orElse(0);
    UnaryOperator<double[]> statistic =
        squares ->
            IntStream.range(0, m)
                .mapToDouble(
                    e ->
                        Math.sqrt(squares[e])
                            / Math.max(
                                Double.MIN_NORMAL,
                                Math.sqrt(Math.max(1e-12 * totals[e], totals[e] - squares[e]))
                                    + fudge))
                .toArray();
    List<double[]> shuffled =
        workers.map(
            SHUFFLES,
            b -> {
              int[] labels = partition.labels();
              Vectors.shuffle(labels, seed.split(b).random());
              double[] values =
                  statistic.apply(
                      Vectors.pick(
                          Scores.betweenSquares(
                              data.values(), data.moments(), Partition.of(labels), workers),
                          eligible));
              Arrays.sort(values);
              return values;
            });
    return rates(statistic.apply(between), shuffled);
  }

  /**
   * Each gap Δ between the observed and expected order statistics calls the features from the first
   * that exceeds it.
   */
  static double[] rates(double[] observed, List<double[]> sortedNulls) {
    int m = observed.length;
    int[] order = Vectors.descending(observed);
    double[] expected = new double[m];
    sortedNulls.forEach(values -> Vectors.addScaled(values, 1.0 / sortedNulls.size(), expected));
    double nullShare =
        Math.min(
            1, 2.0 * Arrays.stream(observed).filter(value -> value < expected[m / 2]).count() / m);
    double[] rates = new double[m];
    double gap = 0;
    double rate = 1;
    for (int rank = 0; rank < m; rank++) {
      int feature = order[m - 1 - rank];
      double cut = observed[feature];
      if (cut - expected[rank] > gap) {
        gap = cut - expected[rank];
        double falseCalls =
            Vectors.median(
                sortedNulls.stream().mapToDouble(values -> atLeast(values, cut)).toArray());
        rate = Math.min(rate, nullShare * falseCalls / (m - rank));
      }
      rates[feature] = rate;
    }
    return rates;
  }

  private static int atLeast(double[] sorted, double cut) {
    int at = Arrays.binarySearch(sorted, Math.nextDown(cut));
    return sorted.length - (at < 0 ? -at - 1 : at + 1);
  }
}
