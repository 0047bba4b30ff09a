package io.tvs.core.describe;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.prepare.FactorImputer;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.rows.PartSums;
import io.tvs.core.rows.PooledSample;
import io.tvs.core.tree.Cut;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The rows that choose a panel, on the features that they choose among.
 *
 * @param values with each missing value filled from all the features, as the fit saw it
 * @param known with NaN for each missing value, or nothing if there is none
 * @param sizes the clusters' true sizes
 */
record Choosers(int[] pool, Matrix values, Optional<Matrix> known, Labels clusters, int[] sizes) {
  /** Rows that choose, in all and at least of each cluster. */
  private static final int ROWS = 3000;

  private static final int LEAST_EACH = 60;

  /** The selected features of the largest contrasts, among which the panel is chosen. */
  private static final int POOL = 1000;

  static Choosers of(ScaledData data, int[] rows, Cut cut, MethodResult found, Workers workers) {
    PooledSample sample = cut.sample(Math.max(LEAST_EACH, ROWS / cut.rule().parts()));
    ColumnMoments moments = sample.data().moments(workers);
    // If the reward test passed none, the clusters still rest on some features.
    int[] pool =
        Arrays.stream(
                found.selection().features().length > 0
                    ? found.selection().features()
                    : found.projection().inputs())
            .filter(moments::varies)
            .sorted()
            .toArray();
    if (pool.length > POOL) {
      double[] effects =
          PartSums.of(sample.data(), moments, sample.labels(), workers).effectSizes();
      pool = Vectors.pick(pool, Vectors.largest(Vectors.pick(effects, pool), POOL));
    }
    return new Choosers(
        pool,
        sample.data().gatherColumns(pool, workers),
        Optional.of(data.known(Vectors.pick(rows, sample.ids()), pool, workers))
            .filter(cells -> Arrays.stream(cells.values()).anyMatch(Double::isNaN)),
        sample.labels(),
        sample.populations());
  }

  boolean isComplete() {
    return known.isEmpty();
  }

  /**
   * Returns the values with its column's mean for each missing one. A filled value has no noise,
   * and would flatter its feature.
   */
  DataMatrix withMeans() {
    return known
        .<DataMatrix>map(cells -> CellView.filled(cells, values.moments(Workers.serial()).mean()))
        .orElse(values);
  }

  /** The rows that pass must hold some of every cluster. */
  ForwardSelection selection(IntPredicate chooses, Matrix unseen) {
    int[] rows = rows(chooses);
    return selection(withMeans().gatherRows(rows, Workers.serial()), rows, unseen);
  }

  /**
   * Labels some rows by a panel, at places in the pool, and fills their missing values from that
   * panel alone, as its model would.
   */
  int[] labelsFrom(int[] panel, IntPredicate chooses, int[] held) {
    Workers serial = Workers.serial();
    int[] rows = rows(chooses);
    Matrix seen = RowSubset.of(values, rows).gatherColumns(panel, serial);
    ColumnMoments moments = seen.moments(serial);
    DataMatrix filled =
        FactorImputer.ofClusters(
                Vectors.range(panel.length),
                PartSums.of(seen, moments, clusters.subset(rows), serial))
            .apply(
                known.orElse(values).gatherRows(held, serial).gatherColumns(panel, serial),
                Preprocessor.fit(Preprocessing.NONE, seen, moments, serial),
                serial);
    ForwardSelection whole =
        selection(seen, rows, filled.gatherRows(Vectors.range(held.length), serial));
    Arrays.stream(panel).forEach(unused -> whole.next());
    return whole.labels();
  }

  private int[] rows(IntPredicate chooses) {
    return IntStream.range(0, values.rows()).filter(chooses).toArray();
  }

  private ForwardSelection selection(Matrix seen, int[] rows, Matrix unseen) {
    return new ForwardSelection(
        seen, clusters.subset(rows), Arrays.stream(sizes).asDoubleStream().toArray(), unseen);
  }
}
