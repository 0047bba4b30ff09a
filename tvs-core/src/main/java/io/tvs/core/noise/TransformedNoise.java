package io.tvs.core.noise;

import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Sketch;

/**
 * The noise that a {@link Transform} has estimated for one sketch, or was given. Features are
 * tested and weighed as the transform presents them.
 */
public record TransformedNoise(String name, Representation transformed) implements NoiseModel {
  @Override
  public Noise kind() {
    return Noise.TRANSFORMED;
  }

  @Override
  public Weighting fit(Sketch samples, Partition partition, PartSums sums, Context context) {
    Shortlist shortlist =
        Shortlist.of(
            PartSums.of(
                transformed.values(),
                transformed.moments(),
                Labels.of(partition),
                context.workers()));
    return new Weighting(shortlist, shortlist, samples, () -> transformed);
  }
}
