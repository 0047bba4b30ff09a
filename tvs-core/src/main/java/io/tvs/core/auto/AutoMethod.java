package io.tvs.core.auto;

import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import io.tvs.core.loop.TvsMethod;
import java.util.List;

/** The default method: TVS with its default settings. */
public final class AutoMethod implements ClusteringMethod {
  @Override
  public String id() {
    return "auto";
  }

  @Override
  public String description() {
    return "TVS with its default settings";
  }

  @Override
  public List<Option> options() {
    return new TvsMethod().options();
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    return new TvsMethod().fit(request);
  }
}
