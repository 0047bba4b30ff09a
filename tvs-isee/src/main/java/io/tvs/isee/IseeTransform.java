package io.tvs.isee;

import io.tvs.api.spi.Option;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import java.util.List;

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
    return FirstEstimate.then(new Isee(request, shared)::estimate, request, 1);
  }
}
