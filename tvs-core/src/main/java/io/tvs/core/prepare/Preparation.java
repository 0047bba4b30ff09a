package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.api.internal.CategoryColumns;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.core.run.Run;
import io.tvs.model.prepare.RowScale;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What was learnt from a sample, as a function of any row: its scale, the effects that are taken
 * off it, and whether it is set aside.
 *
 * @param moments of the sample's scaled values
 * @param leastFilled a row with fewer values that are not zero is empty
 * @param reach a row that lies further from the mean is outlying
 */
public record Preparation(
    RowScale scale,
    Optional<NuisanceEffects> nuisances,
    ColumnMoments moments,
    int leastFilled,
    double reach) {
  /** The rows of a table that a fit uses, in increasing order, and the prepared values of all. */
  public record Screened(int[] kept, DataMatrix values) {}

  /** A row is outlying if it lies well beyond every kept row of the sample. */
  public static Preparation of(Prepared sample, Run run) {
    RowScale scale = sample.kept().scaled().function();
    DataMatrix values = sample.kept().of(scaled(scale, sample.input()));
    ColumnMoments moments = values.moments(run.workers());
    if (!run.settings().wants(ClusteringMethod.Stage.SET_ASIDE)) {
      return new Preparation(scale, sample.batches(), moments, 0, Double.POSITIVE_INFINITY);
    }
    RowSummary summary = RowSummary.of(values, moments, run.workers());
    return new Preparation(
        scale,
        sample.batches(),
        moments,
        RetainedSamples.leastFilled(summary.filled(), scale.preprocessor().kind()),
        Outliers.RATIO * Vectors.largestMagnitude(summary.radius()));
  }

  /**
   * Returns the prepared values of some rows, which are sparse if the rows are and the scale keeps
   * zeros.
   */
  public DataMatrix apply(Dataset rows) {
    return discounted(rows, scaled(scale, rows));
  }

  public Screened screen(Dataset rows) {
    DataMatrix scaled = scaled(scale, rows);
    RowSummary summary = RowSummary.of(scaled, moments, Workers.serial());
    IntPredicate blank = Double.isInfinite(reach) ? row -> false : hasAlmostNothing(rows);
    return new Screened(
        IntStream.range(0, rows.samples())
            .filter(
                i ->
                    summary.filled()[i] >= leastFilled
                        && summary.radius()[i] <= reach
                        && !blank.test(i))
            .toArray(),
        discounted(rows, scaled));
  }

  private DataMatrix discounted(Dataset rows, DataMatrix scaled) {
    return nuisances.map(effects -> copied(effects.discounted(rows, scaled))).orElse(scaled);
  }

  private static DataMatrix scaled(RowScale scale, Dataset rows) {
    return copied(scale.apply(rows.observed(), Workers.serial()));
  }

  /** Returns whether a row has too few values to go on. */
  private IntPredicate hasAlmostNothing(Dataset rows) {
    if (scale.imputation().isEmpty()) {
      return row -> false;
    }
    BitSet uncounted = CategoryColumns.further(rows.featureNames(), rows.categories());
    Arrays.stream(scale.ignored()).forEach(uncounted::set);
    double[] missing =
        CellView.keepingZeros(
                rows.observed(), (i, j, x) -> Double.isNaN(x) && !uncounted.get(j) ? 1 : 0)
            .multiply(Matrix.of(Vectors.ones(rows.features())), Workers.serial())
            .values();
    int features = rows.features() - uncounted.cardinality();
    return row -> ImputedValues.isTooLittle(1 - missing[row] / features, scale.imputation().get());
  }

  /** Returns a copy of some rows, which is sparse if they are. */
  private static DataMatrix copied(DataMatrix view) {
    return view instanceof SparseRows
        ? Nonzeros.whole(view)
        : view instanceof Matrix
            ? view
            : view.gatherRows(Vectors.range(view.rows()), Workers.serial());
  }
}
