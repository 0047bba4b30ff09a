package io.tvs.isee;

import io.tvs.api.Partition;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.covariance.EstimateSession;
import java.util.function.Function;

/**
 * The estimate with no labels, on which the search for a start runs. Unshrunken slopes regress part
 * of the clusters away, and a search then finds only a fragment of them. The graphical lasso leaves
 * them in, but with many features for each sample its false edges and shrinkage leave so much
 * correlation that the search finds that instead.
 */
final class FirstEstimate {
  private static final int FEATURES_PER_SAMPLE = 2;

  private FirstEstimate() {}

  /**
   * Returns a session that starts from the better estimate for this shape, then uses {@code
   * labelled}.
   */
  static Transform.Session then(
      Function<Partition, Representation> labelled, TransformRequest request, double penalty) {
    int samples = request.data().rows();
    Function<Partition, Representation> unlabelled =
        request.moments().varying().length <= (long) FEATURES_PER_SAMPLE * samples
            ? GlassoTransform.estimator(request, penalty)
            : new Isee(request, true)::estimate;
    return new EstimateSession(
        samples, partition -> (partition.clusters() == 1 ? unlabelled : labelled).apply(partition));
  }
}
