package io.tvs.core.paper;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Transform;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.partition.Mixture;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;

/**
 * How much better than one Gaussian a mixture with one covariance describes a result's selected
 * features. It reads them untransformed, so no estimate can flatter it, and correlation alone
 * cannot raise it.
 *
 * @param gain in log likelihood, less two for each fitted coordinate, which is more than noise
 *     gains
 * @param dimensions how many features or components were fitted
 * @param partition the mixture's labels
 */
public record Separation(double gain, int dimensions, Partition partition) {
  /** More dimensions would let the mixture fit noise. */
  private static final int MAX_DIMENSIONS = 24;

  private static final int SAMPLES_PER_DIMENSION = 8;

  /** The most variable features, in whose components a signal spread over many is looked for. */
  private static final int DIFFUSE_FEATURES = 10_000;

  /** Log likelihoods closer than this say nothing. */
  private static final double CLEAR = 3;

  /** The log likelihood that a fitted coordinate costs. */
  private static final double COORDINATE = 2;

  /**
   * Features are clipped at this many standard deviations, or a heavy tail would count as a
   * cluster.
   */
  private static final double LIMIT = 2.5;

  /**
   * A cluster that EM shrinks by more than this factor has become a heavy tail, and gains nothing.
   */
  private static final int COLLAPSE = 3;

  public static Separation of(MethodResult result, MethodRequest request) {
    return of(request.data(), request.moments(), result.selection(), result.partition(), request);
  }

  /** Weighs a partition of any samples, such as a sketch of the request's. */
  public static Separation of(
      DataMatrix data,
      ColumnMoments moments,
      Selection selection,
      Partition partition,
      MethodRequest request) {
    Context context = request.context();
    int[] features = selection.features().length == 0 ? moments.varying() : selection.features();
    int most = mostDimensions(data.rows());
    Projection strongest =
        Scalings.standardised(
            Vectors.pick(
                features, Vectors.largest(Vectors.pick(selection.posterior(), features), most)),
            moments,
            1,
            LIMIT);
    Separation best = fit(strongest.apply(data, context.workers()), partition, context);
    if (features.length <= most) {
      return best;
    }
    // Components of the selected features alone would look clustered even on noise.
    Sketch sketch = Sketch.of(data, moments, Sketch.ROWS, request.seed(), context.workers());
    Matrix table =
        Scalings.standardised(sketch.mostVariable(DIFFUSE_FEATURES), sketch.moments(), 1, LIMIT)
            .apply(sketch.data(), context.workers());
    Separation diffuse =
        fit(
            Components.of(
                    Vectors.narrow(table), partition.clusters(), context.kernels(), request.seed())
                .scores(),
            Balanced.among(partition, sketch.rows()),
            context);
    return diffuse.gain > best.gain
        ? new Separation(
            diffuse.gain, diffuse.dimensions, sketch.isWhole() ? diffuse.partition : partition)
        : best;
  }

  /** Weighs a partition on those of some standardised features that have the largest weights. */
  public static Separation ofFeatures(
      Matrix table, double[] weights, Partition partition, Context context) {
    return fit(
        table.gatherColumns(
            Vectors.largest(weights, mostDimensions(table.rows())), context.workers()),
        partition,
        context);
  }

  private static int mostDimensions(int samples) {
    return Math.max(1, Math.min(MAX_DIMENSIONS, samples / SAMPLES_PER_DIMENSION));
  }

  /** Returns whether the clusters are more than correlated Gaussian noise would show. */
  public boolean isClear() {
    return gain > CLEAR;
  }

  /**
   * Returns whether this, found with a transform, is enough against that without. If not, it notes
   * that.
   */
  public boolean justifies(Transform transform, Separation without, MethodRequest request) {
    if (gain >= without.gain + lead(this, without, request)) {
      return true;
    }
    request
        .context()
        .note(
            "The clusters separate no better with the transform '"
                + transform.id()
                + "', so the result is the one without it.");
    return false;
  }

  /**
   * Returns the gain by which a transform must lead. Against clear clusters an estimate must do
   * clearly better, and each further feature that it picked from p must earn log p. Otherwise the
   * user's choice has the benefit of the doubt.
   */
  private static double lead(Separation with, Separation without, MethodRequest request) {
    if (without.isClear() && request.precision().isEmpty()) {
      int further = Math.max(0, with.dimensions - without.dimensions);
      return CLEAR + further * Math.max(0, Math.log(request.data().columns()) - COORDINATE);
    }
    return with.isClear() ? -CLEAR : 0;
  }

  private static Separation fit(Matrix points, Partition start, Context context) {
    Mixture mixture = Mixture.elliptical(points, start, context.kernels());
    double cost = COORDINATE * points.columns() * (start.clusters() - 1);
    return COLLAPSE * smallest(mixture.partition()) < smallest(start)
        ? new Separation(-cost, points.columns(), start)
        : new Separation(mixture.gain() - cost, points.columns(), mixture.partition());
  }

  private static int smallest(Partition partition) {
    return Arrays.stream(partition.sizes()).min().orElseThrow();
  }
}
