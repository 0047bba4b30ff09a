package io.tvs.core.paper;

import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import java.util.List;
import java.util.Set;

/** Thompson variable selection alternating with the SDP (Mun, Dubey and Fan). */
public final class TvsMethod implements ClusteringMethod {
  @Override
  public String id() {
    return "tvs";
  }

  @Override
  public String description() {
    return "The paper's method: Thompson sampling of features, alternating with the SDP";
  }

  @Override
  public List<Option> options() {
    return PaperMethod.options("100", "0", "0.4,0.5,0.6,0.7");
  }

  @Override
  public Set<Stage> stages() {
    return Set.of(Stage.CHOOSE_SCALE);
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    return new PaperMethod(request).fit(request.context().options(this), "robust-mmd", "thompson");
  }
}
