package io.tvs.core.noise;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Locale;
import java.util.Optional;

/** What is assumed of the variation within clusters. */
public interface NoiseModel {
  Noise kind();

  /** Returns the word for summary.json. */
  default String name() {
    return kind().name().toLowerCase(Locale.ROOT);
  }

  /** Learns from some samples, in their clusters, which features count and how much. */
  Weighting fit(Sketch samples, Partition partition, Context context);

  /** Returns each sample's squared distances to the centres, as if it had no part in the fit. */
  default Optional<Matrix> heldOut(Sketch samples, Partition partition, Context context) {
    return CrossFit.distances(this, samples, partition, context);
  }
}
