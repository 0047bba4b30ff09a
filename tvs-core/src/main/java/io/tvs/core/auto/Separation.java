package io.tvs.core.auto;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Transform;
import io.tvs.core.pilot.VariancePilot;
import io.tvs.core.search.Search;
import io.tvs.core.transform.IdentityTransform;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.PrincipalComponents;
import io.tvs.numerics.support.Vectors;
import java.util.Arrays;

/**
 * How much better than one Gaussian a mixture with one covariance describes a result's selected
 * features. It reads them untransformed, so no estimate can flatter it, and correlation alone
 * cannot raise it.
 *
 * @param gain in log likelihood, less two for each fitted coordinate, which is more than noise
 *     gains
 * @param space the features or components that were fitted
 * @param partition the mixture's labels
 */
public record Separation(double gain, Projection space, Partition partition) {
  /** More dimensions would let the mixture fit noise. */
  private static final int MAX_DIMENSIONS = 24;

  private static final int SAMPLES_PER_DIMENSION = 8;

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

  static Separation of(MethodResult result, MethodRequest request) {
    Context context = request.context();
    int[] features =
        result.selection().features().length == 0
            ? request.moments().varying()
            : result.selection().features();
    int most = Math.max(1, Math.min(MAX_DIMENSIONS, request.data().rows() / SAMPLES_PER_DIMENSION));
    Projection strongest =
        VariancePilot.weighted(
            Vectors.pick(
                features,
                Vectors.largest(Vectors.pick(result.selection().posterior(), features), most)),
            request.moments(),
            -1);
    Arrays.fill(strongest.limit(), LIMIT);
    Separation best = fit(strongest, result.partition(), request);
    if (features.length > most) {
      // Components of the selected features alone would look clustered even on noise.
      Projection all = VariancePilot.weighted(request.moments().varying(), request.moments(), -1);
      Matrix sample =
          Points.centred(
              all.apply(
                  Search.sketch(
                          request.data(),
                          request.moments(),
                          request.clusters(),
                          request.seed(),
                          context)
                      .data(),
                  context.workers()));
      Matrix scores =
          PrincipalComponents.scores(
              sample,
              sample.moments(context.workers()),
              request.clusters(),
              context,
              request.seed());
      Separation diffuse =
          fit(
              all.withWeights(context.kernels().product(sample.transposed(), scores)),
              result.partition(),
              request);
      best = diffuse.gain > best.gain ? diffuse : best;
    }
    return best;
  }

  /** Returns whether a result shows clusters that correlated Gaussian noise would not. */
  public static boolean isClear(MethodResult result, MethodRequest request) {
    return of(result, request).isClear();
  }

  boolean isClear() {
    return gain > CLEAR;
  }

  /** Returns the result with the transform, unless the one without is better. It then says so. */
  public static MethodResult guard(
      Transform transform, MethodResult transformed, MethodResult plain, MethodRequest request) {
    return guard(transform, transformed, plain, of(plain, request), request);
  }

  /** As above, when the separation {@code without} the transform is already known. */
  static MethodResult guard(
      Transform transform,
      MethodResult transformed,
      MethodResult plain,
      Separation without,
      MethodRequest request) {
    Separation with = of(transformed, request);
    if (with.gain >= without.gain + lead(with, without, request)) {
      return transformed.withDetail("transform_used", transform.id());
    }
    request
        .context()
        .warn(
            "The clusters separate no better with the transform '"
                + transform.id()
                + "', so the result is the one without it.");
    return plain.withDetail("transform_used", IdentityTransform.ID);
  }

  /**
   * Returns the gain by which a transform must lead. Against clear clusters an estimate must do
   * clearly better, and each further feature that it picked from p must earn log p. Otherwise the
   * user's choice has the benefit of the doubt.
   */
  private static double lead(Separation with, Separation without, MethodRequest request) {
    if (without.isClear() && request.precision().isEmpty()) {
      int further = Math.max(0, with.space.dimensions() - without.space.dimensions());
      return CLEAR + further * Math.max(0, Math.log(request.data().columns()) - COORDINATE);
    }
    return with.isClear() ? -CLEAR : 0;
  }

  private static Separation fit(Projection space, Partition start, MethodRequest request) {
    Mixture mixture =
        Mixture.elliptical(
            space.apply(request.data(), request.context().workers()),
            start,
            request.context().kernels());
    double cost = COORDINATE * space.dimensions() * (start.clusters() - 1);
    return COLLAPSE * smallest(mixture.partition()) < smallest(start)
        ? new Separation(-cost, space, start)
        : new Separation(mixture.gain() - cost, space, mixture.partition());
  }

  private static int smallest(Partition partition) {
    return Arrays.stream(partition.sizes()).min().orElseThrow();
  }
}
