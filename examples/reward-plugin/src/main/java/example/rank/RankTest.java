package example.rank;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.RewardTest;
import java.util.Arrays;

/** The Kruskal-Wallis test, which looks only at the order of a feature's values. */
public final class RankTest implements RewardTest {
  @Override
  public String id() {
    return "rank";
  }

  @Override
  public String description() {
    return "Kruskal-Wallis test of ranks";
  }

  @Override
  public Session open(Context context) {
    return request -> {
      Matrix features =
          request.data().values().gatherColumns(request.features(), context.workers()).transposed();
      double[] pValues = new double[features.rows()];
      context
          .workers()
          .forEach(pValues.length, f -> pValues[f] = pValue(features.row(f), request.partition()));
      return pValues;
    };
  }

  private static double pValue(double[] values, Partition partition) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] sums = new double[partition.clusters()];
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      // The centred mid-rank, which ties share.
      double rank =
          (below(sorted, values[i]) + below(sorted, Math.nextUp(values[i])) - values.length) / 2.0;
      sums[partition.label(i)] += rank;
      squares += rank * rank;
    }
    double between = 0;
    for (int c = 0; c < sums.length; c++) {
      between += sums[c] * sums[c] / partition.size(c);
    }
    return chiSquaredTail((values.length - 1) * between / squares, sums.length - 1);
  }

  private static int below(double[] sorted, double value) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Wilson and Hilferty's cube root with a logistic curve for Φ, which spares a second jar. */
  static double chiSquaredTail(double statistic, int freedom) {
    double variance = 2.0 / (9 * freedom);
    double z = (Math.cbrt(statistic / freedom) - 1 + variance) / Math.sqrt(variance);
    return 1 / (1 + Math.exp(1.5976 * z + 0.070566 * z * z * z));
  }
}
