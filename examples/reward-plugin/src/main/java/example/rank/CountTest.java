package example.rank;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.RewardTest;
import java.util.Arrays;

/**
 * A quasi-Poisson score test of raw counts, with each sample's total as its exposure. Sequencing
 * depth alone does not pass it.
 */
public final class CountTest implements RewardTest {
  @Override
  public String id() {
    return "counts";
  }

  @Override
  public String description() {
    return "Tests raw counts, given each sample's total";
  }

  @Override
  public Session open(Context context) {
    return request -> {
      Matrix counts =
          request
              .input()
              .values()
              .gatherColumns(request.features(), context.workers())
              .transposed();
      double[] totals = request.input().totals();
      double all = Arrays.stream(totals).sum();
      double[] shares = Arrays.stream(totals).map(total -> total / all).toArray();
      double[] pValues = new double[counts.rows()];
      context
          .workers()
          .forEach(
              pValues.length, f -> pValues[f] = pValue(counts.row(f), shares, request.partition()));
      return pValues;
    };
  }

  private static double pValue(double[] counts, double[] shares, Partition partition) {
    double sum = Arrays.stream(counts).sum();
    double[] excess = new double[partition.clusters()];
    double[] exposure = new double[partition.clusters()];
    double squares = 0;
    for (int i = 0; i < counts.length; i++) {
      double residual = counts[i] - sum * shares[i];
      excess[partition.label(i)] += residual;
      exposure[partition.label(i)] += shares[i];
      squares += residual * residual;
    }
    double statistic = 0;
    for (int c = 0; c < excess.length; c++) {
      statistic += excess[c] * excess[c] / (exposure[c] * squares);
    }
    // A feature with a missing value, or with no count, is not rewarded.
    return Double.isNaN(statistic) ? 1 : RankTest.chiSquaredTail(statistic, excess.length - 1);
  }
}
