package io.tvs.isee;

import io.tvs.api.Partition;
import io.tvs.api.SparseMatrix;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.covariance.Innovated;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The innovated transform with Ω from the graphical lasso (Friedman, Hastie and Tibshirani 2008).
 */
public final class GlassoTransform implements Transform {
  private static final int MAX_SWEEPS = 100;

  /** The largest change of a correlation at which a sweep is the last. */
  private static final double TOLERANCE = 1e-3;

  @Override
  public String id() {
    return "glasso";
  }

  @Override
  public String description() {
    return "Multiplies by the graphical lasso's estimate of the precision matrix";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("penalty", "1", "The penalty on correlations, in units of sqrt(log p / n)"));
  }

  @Override
  public Session open(TransformRequest request) {
    double factor =
        request.context().options(this).number("penalty", value -> value > 0, "a positive number");
    return FirstEstimate.then(estimator(request, factor), request, factor);
  }

  /** Returns the estimate for each partition, with the penalty in units of √(log p / n). */
  static Function<Partition, Representation> estimator(TransformRequest request, double factor) {
    int p = request.data().columns();
    Slopes[] warm = Collections.nCopies(p, Slopes.NONE).toArray(Slopes[]::new);
    return partition -> {
      Residuals residuals = Residuals.of(request, partition);
      double[] diagonal =
          solve(
              residuals.gram(2),
              factor * Math.sqrt(Math.log(p + 1.0) / residuals.samples()),
              warm,
              request.context());
      SparseMatrix.Builder rows = new SparseMatrix.Builder();
      for (int j = 0; j < p; j++) {
        residuals.addRow(rows, j, diagonal[j], j, warm[j]);
      }
      SparseMatrix precision = rows.build(p, p);
      return new Innovated(
          request, precision, i -> precision, (selected, unused) -> residuals.root(selected));
    };
  }

  /**
   * Returns the diagonal of Ω, with row j of Ω being Ω_jj·(eⱼ − slopes[j]). The diagonal is not
   * penalised.
   */
  static double[] solve(double[][] correlation, double penalty, Slopes[] slopes, Context context) {
    int p = correlation.length;
    double[][] covariance =
        Arrays.stream(correlation).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; j < p; j++) {
      // Shrinking towards the identity starts from a positive definite matrix within the penalty of
      // the data.
      Vectors.scale(covariance[j], Math.max(0, 1 - penalty));
      covariance[j][j] = 1;
    }
    double change = 1;
    for (int sweep = 0; sweep < MAX_SWEEPS && change > TOLERANCE; sweep++) {
      change = 0;
      for (int j = 0; j < p; j++) {
        context.workers().checkCancelled();
        slopes[j] =
            new Lasso(covariance, correlation[j], new int[] {j}, TOLERANCE / 100)
                .solve(penalty, slopes[j]);
        double[] column = new double[p];
        for (int a = 0; a < slopes[j].features().length; a++) {
          Vectors.addScaled(covariance[slopes[j].features()[a]], slopes[j].values()[a], column);
        }
        column[j] = 1;
        for (int l = 0; l < p; l++) {
          change = Math.max(change, Math.abs(column[l] - covariance[j][l]));
          covariance[l][j] = column[l];
        }
        covariance[j] = column;
      }
    }
    if (change > TOLERANCE) {
      context.warn("The graphical lasso stopped unconverged; a larger glasso.penalty may help.");
    }
    return IntStream.range(0, p)
        .mapToDouble(j -> 1 / Math.max(Nodewise.LEAST_VARIANCE, 1 - slopes[j].dot(covariance[j])))
        .toArray();
  }
}
