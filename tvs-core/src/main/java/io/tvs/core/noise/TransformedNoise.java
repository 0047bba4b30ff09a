package io.tvs.core.noise;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.rows.Labels;
import io.tvs.core.rows.PartSums;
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
  public Weighting fit(Sketch samples, Partition partition, PartSums sums, Context context) {
    return new Weighting(
        Shortlist.of(
            PartSums.of(
                transformed.values(),
                transformed.moments(),
                Labels.of(partition),
                context.workers())),
        samples,
        () -> transformed);
  }

  /** The estimate belongs to these samples, so only the centres can leave one out. */
  @Override
  public Optional<Matrix> heldOut(Sketch samples, Partition partition, Context context) {
    return CrossFit.ofCentresAlone(this, samples, partition, context);
  }
}
