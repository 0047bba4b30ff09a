package io.tvs.isee;

import io.tvs.api.Partition;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.EstimateSession;
import java.util.List;
import java.util.function.Function;

/**
 * Innovated scalable efficient estimation (Fan and Lv 2016), as Mun, Dubey and Fan adapt it to
 * clusters.
 */
public final class IseeTransform implements Transform {
  @Override
  public String id() {
    return "isee";
  }

  @Override
  public String description() {
    return "Estimates the innovated data by lasso regressions of each pair of features on the rest";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "slopes",
            "shared",
            "shared fits one regression with an intercept for each cluster; per-cluster is the"
                + " paper's"));
  }

  @Override
  public Session open(TransformRequest request) {
    boolean shared =
        request.context().options(this).choice("slopes", "shared", "per-cluster").equals("shared");
    Isee isee = new Isee(request, shared);
    // With no labels, unshrunken slopes regress part of the clusters away, and a search then finds
    // only
    // a fragment of them. The graphical lasso leaves them in, but needs about a sample for each
    // feature.
    Function<Partition, Representation> unlabelled =
        request.moments().varying().length <= 2 * request.data().rows()
            ? GlassoTransform.estimator(request, 1)
            : isee::estimate;
    return new EstimateSession(
        request.data().rows(),
        partition ->
            partition.clusters() == 1 ? unlabelled.apply(partition) : isee.estimate(partition));
  }
}
