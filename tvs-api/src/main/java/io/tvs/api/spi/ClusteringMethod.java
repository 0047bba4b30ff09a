package io.tvs.api.spi;

import java.util.Map;
import java.util.Set;

/** A whole method: from data to a partition and the features behind it. */
public interface ClusteringMethod extends Plugin {
  MethodResult fit(MethodRequest request);

  /** Returns settings of other plug-ins that suit this method. The user's override them. */
  default Map<String, String> defaults() {
    return Map.of();
  }

  /** Returns the stages to run around this method. With none, it gets the data as they are. */
  default Set<Stage> stages() {
    return Set.of();
  }

  /** Returns whether {@link MethodRequest#guides} steer it. If not, they only name its clusters. */
  default boolean followsGuides() {
    return false;
  }

  /** Work that a fit does for a method that asks for it. */
  enum Stage {
    /** The values choose a scale, unless the user named one. */
    CHOOSE_SCALE,
    /** Empty, repeated and outlying samples are labelled only after the rest are clustered. */
    SET_ASIDE
  }
}
