package io.tvs.core.noise;

import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.numerics.support.Sketch;

/** What is assumed of the variation within clusters. */
public interface NoiseModel {
  /** Returns the word for summary.json. */
  String name();

  /** Learns from some samples, in their clusters, which features count and how much. */
  Weighting fit(Sketch samples, Partition partition, Context context);
}
