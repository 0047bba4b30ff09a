package io.tvs.core.paper;

import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import java.util.List;
import java.util.Set;

/** The paper's greedy variant, which tests every feature in every round. */
public final class GreedyMethod implements ClusteringMethod {
  @Override
  public String id() {
    return "greedy";
  }

  @Override
  public String description() {
    return "The paper's greedy variant: keep every feature that passes a false-discovery rule";
  }

  @Override
  public List<Option> options() {
    return PaperMethod.options("100", "10", "0.5");
  }

  @Override
  public Set<Stage> stages() {
    return Set.of(Stage.CHOOSE_SCALE);
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    return new PaperMethod(request)
        .fit(request.context().options(this), "mean-difference", "greedy");
  }
}
