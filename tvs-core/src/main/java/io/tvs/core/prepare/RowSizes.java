package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.core.propose.density.DensityDip;
import io.tvs.core.propose.density.GapTest;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the sizes of a table's rows say of its scale. Each rule reads a sample of the rows. */
final class RowSizes {
  /** Sizes this close to their median were made equal, and then rounded. */
  private static final double SAME = 0.01;

  /** Depths that differ by this factor leave clusters, however they are scaled. */
  private static final double FAR = 2.5;

  /** The shallow samples set the common total only if they are at least this share. */
  private static final double LEAST_SHALLOW = 0.1;

  /**
   * At this many counts for each feature that it has, a sample's noise is no longer that of
   * counting.
   */
  private static final double DEEP = 10;

  /** A sample's level or size is worth discounting if it holds this share of the variance. */
  private static final double DOMINANT = 0.4;

  private final double[] totals;
  private final double[] lengths;
  private final double[] filled;

  private RowSizes(int rows) {
    totals = new double[rows];
    lengths = new double[rows];
    filled = new double[rows];
  }

  static RowSizes of(DataMatrix sample) {
    RowSizes sizes = new RowSizes(sample.rows());
    Nonzeros row = new Nonzeros(sample);
    for (int i = 0; i < sample.rows(); i++) {
      double[] cells = Arrays.copyOf(row.values(), row.read(i));
      sizes.totals[i] = Vectors.sum(cells);
      sizes.lengths[i] = Math.sqrt(Vectors.dot(cells, cells));
      sizes.filled[i] = cells.length;
    }
    return sizes;
  }

  /** Returns whether the middle four fifths of the rows have one total. */
  boolean areShares() {
    double[] sorted = Vectors.sorted(totals);
    int n = sorted.length;
    return sorted[n * 9 / 10] - sorted[n / 10] < SAME * sorted[n / 2];
  }

  /** Returns whether nine in ten of the rows that are not empty have a length of 1. */
  boolean haveUnitLength() {
    return Arrays.stream(lengths)
            .filter(length -> length > 0)
            .map(length -> Math.abs(length - 1) < SAME ? 1 : 0)
            .average()
            .orElse(0)
        >= 0.9;
  }

  /**
   * Returns 0 for each shallow row and 1 for each deep one, if the totals fall into two groups far
   * apart, with a gap between them.
   */
  Optional<Labels> twoDepths() {
    int[] rows = IntStream.range(0, totals.length).filter(i -> totals[i] > 0).toArray();
    if (rows.length < 2) {
      return Optional.empty();
    }
    Matrix logs =
        Matrix.wrap(
            rows.length, 1, Arrays.stream(rows).mapToDouble(i -> Math.log(totals[i])).toArray());
    Partition two = KMeans.fit(logs, 2, 3, new Seed(1));
    int lower = logs.get(two.members(0)[0], 0) < logs.get(two.members(1)[0], 0) ? 0 : 1;
    double[] low = Vectors.pick(logs.values(), two.members(lower));
    double[] high = Vectors.pick(logs.values(), two.members(1 - lower));
    double each =
        Math.exp(Vectors.median(low))
            / Vectors.median(Vectors.pick(filled, Vectors.pick(rows, two.members(lower))));
    boolean apart =
        low.length >= LEAST_SHALLOW * rows.length
            && Vectors.median(high) - Vectors.median(low) > Math.log(FAR)
            && each < DEEP
            && DensityDip.evidence(low, high, 1) > GapTest.allowance(rows.length, 1);
    int[] deep = new int[totals.length];
    Arrays.stream(two.members(1 - lower)).forEach(r -> deep[rows[r]] = 1);
    return apart ? Optional.of(new Labels(deep, 2)) : Optional.empty();
  }

  /** Returns whether the rows' means hold much of the variance of some columns. */
  boolean levelsDominate(ColumnMoments moments, int[] columns) {
    double[] centred = totals.clone();
    Vectors.centre(centred);
    return Vectors.dot(centred, centred) / totals.length / columns.length
        > DOMINANT * Vectors.sum(Vectors.pick(moments.variance(), columns));
  }
}
