package io.tvs.core.paper.transform;

import io.tvs.api.spi.Option;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.covariance.EstimateSession;
import java.util.List;

/**
 * The innovated transform for noise made of a few common factors, and a part of each feature's own.
 */
public final class FactorTransform implements Transform {

  /** Named here because the default method and the verdicts refer to this transform. */
  public static final String ID = "factor";

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "Takes out a few factors that move many features: a low-rank-plus-diagonal covariance";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("rank", "30", "The most factors; those that stand out from noise are used"));
  }

  @Override
  public Session open(TransformRequest request) {
    int rank = request.context().options(this).integer("rank", 0);
    return new EstimateSession(
        request.data().rows(),
        partition -> new Defactored(request, FactorModel.fit(request, partition, rank)));
  }
}
