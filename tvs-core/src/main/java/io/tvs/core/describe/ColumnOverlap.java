package io.tvs.core.describe;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.core.rows.PooledSample;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How far each cluster's values of one column overlap those of the rest, in a weighted sample.
 *
 * @param auc the area under the ROC curve of each cluster against the rest
 * @param inside the share of each cluster that is above zero
 * @param outside the same share of the rest
 */
record ColumnOverlap(double[] auc, double[] inside, double[] outside) {
  /** The cells that are gathered at once, since every column may be asked for. */
  private static final int BLOCK_CELLS = 1 << 22;

  static List<ColumnOverlap> of(PooledSample sample, int[] columns, Workers workers) {
    int[] labels = sample.labels().toArray();
    double[] weights = sample.weights();
    int width = Math.max(1, BLOCK_CELLS / labels.length);
    List<ColumnOverlap> all = new ArrayList<>();
    for (int from = 0; from < columns.length; from += width) {
      int[] block = Arrays.copyOfRange(columns, from, Math.min(columns.length, from + width));
      Matrix values = sample.data().gatherColumns(block, workers).transposed();
      all.addAll(
          workers.map(
              block.length, j -> of(values.row(j), labels, weights, sample.labels().clusters())));
    }
    return all;
  }

  /**
   * The areas come from the sums of mid-ranks (Mann and Whitney), so one sort serves every cluster.
   */
  static ColumnOverlap of(double[] values, int[] labels, double[] weights, int clusters) {
    int[] order = Vectors.descending(values);
    double[] sizes = new double[clusters];
    double[] positive = new double[clusters];
    double[] ranks = new double[clusters];
    double total = 0;
    for (int from = 0, to = 0; from < order.length; from = to) {
      double tied = 0;
      for (; to < order.length && values[order[to]] == values[order[from]]; to++) {
        tied += weights[order[to]];
      }
      for (int place = from; place < to; place++) {
        int s = order[place];
        sizes[labels[s]] += weights[s];
        positive[labels[s]] += values[s] > 0 ? weights[s] : 0;
        ranks[labels[s]] += weights[s] * (total + tied / 2);
      }
      total += tied;
    }
    double allPositive = Vectors.sum(positive);
    ColumnOverlap overlap =
        new ColumnOverlap(new double[clusters], new double[clusters], new double[clusters]);
    for (int c = 0; c < clusters; c++) {
      double rest = total - sizes[c];
      double losses = (ranks[c] - sizes[c] * sizes[c] / 2) / (sizes[c] * rest);
      // Rounding in the sums must not leave an area of -1e-16.
      overlap.auc[c] = Math.rint((1 - losses) * 1e9) / 1e9;
      overlap.inside[c] = positive[c] / sizes[c];
      overlap.outside[c] = Math.min(1, (allPositive - positive[c]) / rest);
    }
    return overlap;
  }
}
