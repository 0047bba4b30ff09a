package io.tvs.api.spi;

/** A whole method: from data to a partition and the features behind it. */
public interface ClusteringMethod extends Plugin {
  MethodResult fit(MethodRequest request);
}
