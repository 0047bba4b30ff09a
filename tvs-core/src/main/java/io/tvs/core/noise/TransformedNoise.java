package io.tvs.core.noise;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Optional;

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
  public Weighting fit(Sketch samples, Partition partition, Context context) {
    return new Weighting(
        Shortlist.of(transformed.values(), transformed.moments(), partition, context.workers()),
        transformed);
  }

  /** The estimate belongs to these samples, so only the centres can leave one out. */
  @Override
  public Optional<Matrix> heldOut(Sketch samples, Partition partition, Context context) {
    return Optional.of(
        CrossFit.leftOutOfCentres(
            fit(samples, partition, context).space().apply(samples.data(), context.workers()),
            partition));
  }
}
