package io.tvs.baselines;

import io.tvs.api.InputException;
import io.tvs.api.Memory;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.numerics.support.partition.Ward;

/** Ward's hierarchical clustering (1963). */
public final class WardMethod implements ClusteringMethod {
  /** It holds two n × n matrices. */
  private static final int MAX_SAMPLES = 10_000;

  @Override
  public String id() {
    return "hierarchical";
  }

  @Override
  public String description() {
    return "Ward's method on every feature, for up to " + MAX_SAMPLES + " samples";
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    int n = request.data().rows();
    if (n > MAX_SAMPLES) {
      throw new InputException(
          "the method 'hierarchical' takes at most " + MAX_SAMPLES + " samples, not " + n);
    }
    Memory.require(2.0 * Double.BYTES * n * n, "Ward's method");
    return Dense.onEveryFeature(
        request,
        Ward.cut(
            Dense.of(request.data(), request.moments(), request.context()).values(),
            request.clusters(),
            request.context().kernels()));
  }
}
