package io.tvs.baselines;

import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import java.util.List;

/** Plain k-means, by Hartigan's moves as in R. */
public final class KMeansMethod implements ClusteringMethod {
  @Override
  public String id() {
    return "kmeans";
  }

  @Override
  public String description() {
    return "k-means on every feature";
  }

  @Override
  public List<Option> options() {
    return List.of(new Option("starts", "30", "Random starts"));
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    Context context = request.context();
    return Dense.onEveryFeature(
        request,
        Dense.kMeans(
            Dense.of(request.data(), request.moments(), context).values(),
            request.clusters(),
            context.options(this).integer("starts", 1),
            request.seed(),
            context));
  }
}
