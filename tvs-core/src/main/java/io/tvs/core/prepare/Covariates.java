package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.model.prepare.Correction;
import io.tvs.model.prepare.Effects;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.linear.Triangles;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Centroids;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Numbers for each sample, fitted together. Their effects are a row of slopes each, measured within
 * the clusters.
 *
 * @param values samples × covariates
 * @param low each one's lower quartile among all the samples
 * @param high its upper quartile
 */
record Covariates(List<String> columns, Matrix values, double[] low, double[] high)
    implements Nuisance {
  /**
   * Correlations are shrunk by this share, so that near-copies of one covariate share its slope.
   */
  private static final double SHRINKAGE = 1e-3;

  /**
   * Slopes of logarithms are fitted this many times, since uncorrelated covariates may still depend
   * on each other.
   */
  private static final int STEPS = 3;

  /**
   * Reads the covariates of some data, and refuses one that is constant in the {@code kept} rows.
   */
  static Covariates of(Map<String, double[]> given, int[] kept) {
    List<String> columns = List.copyOf(given.keySet());
    double[] low = new double[columns.size()];
    double[] high = new double[low.length];
    for (int c = 0; c < low.length; c++) {
      double[] sorted =
          Vectors.sorted(Vectors.pick(Objects.requireNonNull(given.get(columns.get(c))), kept));
      int n = sorted.length;
      if (sorted[0] == sorted[n - 1]) {
        throw new InputException(
            Message.of(
                Setting.COVARIATE,
                ": the column '"
                    + columns.get(c)
                    + "' is constant, so it has no effect to discount"));
      }
      low[c] = sorted[n / 4];
      high[c] = sorted[n - 1 - n / 4];
    }
    return new Covariates(
        columns, Matrix.of(given.values().toArray(double[][]::new)).transposed(), low, high);
  }

  @Override
  public Covariates of(int[] rows) {
    return new Covariates(columns, values.gatherRows(rows, Workers.serial()), low, high);
  }

  /** A shift needs no direction, so it brings every feature to its value midway. */
  List<Effects.Covariate> withSlopes(Matrix effects, Correction correction) {
    return IntStream.range(0, columns.size())
        .mapToObj(
            c ->
                correction == Correction.SHIFT
                    ? new Effects.Covariate(
                        columns.get(c),
                        (low[c] + high[c]) / 2,
                        (low[c] + high[c]) / 2,
                        effects.row(c))
                    : new Effects.Covariate(columns.get(c), low[c], high[c], effects.row(c)))
        .toList();
  }

  @Override
  public CellView.Cell discount(Matrix effects, Correction correction) {
    return Effects.cell(withSlopes(effects, correction), values, correction);
  }

  /**
   * The slopes are found along uncorrelated mixtures of the covariates, each of which can be fitted
   * alone.
   */
  @Override
  public Matrix fit(
      DataMatrix data, Partition clusters, Doubt doubt, Correction correction, Workers workers) {
    Matrix within = within(clusters);
    Matrix root = Innovated.cholesky(covariance(within));
    Matrix mixtures = eachRow(within, row -> Triangles.solveLower(root, row));
    UnaryOperator<Matrix> unmixed =
        slopes -> eachRow(slopes.transposed(), row -> Triangles.solveUpper(root, row)).transposed();
    if (correction == Correction.SHIFT) {
      Vectors.scale(mixtures.values(), 1.0 / mixtures.rows());
      return unmixed.apply(data.weightedSums(mixtures, workers));
    }
    Matrix slopes = Matrix.zeros(columns.size(), data.columns());
    for (int step = 0; step < (columns.size() == 1 ? 1 : STEPS); step++) {
      DataMatrix left =
          step == 0
              ? data
              : Nonzeros.whole(
                  CellView.keepingZeros(data, discount(unmixed.apply(slopes), correction)));
      slopes = PoissonSlopes.refit(left, clusters, mixtures, slopes, workers);
    }
    return unmixed.apply(slopes);
  }

  /**
   * Returns the values less their clusters' means. A covariate that the clusters explain whole is
   * only centred.
   */
  private Matrix within(Partition clusters) {
    Matrix within = Centroids.residuals(values, clusters);
    Matrix centred = Centroids.residuals(values, Partition.of(new int[values.rows()]));
    double[] left = within.moments(Workers.serial()).variance();
    double[] total = centred.moments(Workers.serial()).variance();
    Arrays.setAll(
        within.values(),
        e ->
            (left[e % left.length] > 1e-9 * total[e % left.length] ? within : centred).values()[e]);
    return within;
  }

  /** A covariate that is constant in these rows gets a variance of 1, and so no slope. */
  private static Matrix covariance(Matrix centred) {
    Matrix covariance = centred.weightedSums(centred, Workers.serial());
    int count = centred.columns();
    Arrays.setAll(
        covariance.values(),
        e ->
            covariance.values()[e] / centred.rows() * (e / count == e % count ? 1 : 1 - SHRINKAGE));
    IntStream.range(0, count)
        .filter(c -> covariance.get(c, c) == 0)
        .forEach(c -> covariance.set(c, c, 1));
    return covariance;
  }

  private static Matrix eachRow(Matrix matrix, Consumer<double[]> change) {
    double[][] rows =
        IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(double[][]::new);
    Arrays.stream(rows).forEach(change);
    return Matrix.of(rows);
  }
}
