package io.tvs.baselines;

import io.tvs.api.Matrix;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.components.PrincipalComponents;

/** Spectral clustering of a mixture. */
public final class SpectralMethod implements ClusteringMethod {
  @Override
  public String id() {
    return "spectral";
  }

  @Override
  public String description() {
    return "k-means on the K - 1 leading principal components";
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    Matrix scores =
        PrincipalComponents.scores(
            request.data(),
            request.moments(),
            request.clusters() - 1,
            request.context(),
            request.seed());
    return Dense.onEveryFeature(
        request, KMeans.fit(scores, request.clusters(), KMeans.STARTS, request.seed()));
  }
}
