package io.tvs.core.noise;

import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.Context;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.linear.Triangles;
import io.tvs.numerics.support.rows.Sketch;

/**
 * A transform chooses the features, but their own covariance weighs them. The Bayes rule reads only
 * those features, untransformed, and their small covariance matrix is known far better than any row
 * of Ω.
 */
public record RefittedNoise(TransformedNoise tested) implements NoiseModel {
  /** Features are clipped at this many standard deviations, so that a heavy tail has no pull. */
  private static final double LIMIT = 2.5;

  @Override
  public String name() {
    return tested.name();
  }

  @Override
  public Noise kind() {
    return Noise.TRANSFORMED;
  }

  @Override
  public Weighting fit(Sketch samples, Partition partition, PartSums sums, Context context) {
    Shortlist shortlist = tested.fit(samples, partition, sums, context).shortlist();

    Projection inputs = Scalings.standardised(shortlist.features(), samples.moments(), 1, LIMIT);

    Discriminants discriminants =
        new Discriminants(
            shortlist,
            inputs,
            inputs.apply(samples.data(), context.workers()),
            Triangles.identity(shortlist.features().length),
            0,
            context.kernels());
    return Weighting.of(
        shortlist,
        samples,
        current ->
            discriminants.of(
                current, tested.transformed().values(), tested.transformed().moments()));
  }
}
