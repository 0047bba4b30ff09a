package io.tvs.core.noise;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.Context;
import io.tvs.core.pilot.VariancePilot;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Optional;
import java.util.stream.IntStream;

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
  public Weighting fit(Sketch samples, Partition partition, Context context) {
    Shortlist shortlist = tested.fit(samples, partition, context).shortlist();
    int d = shortlist.features().length;
    Projection inputs = VariancePilot.clipped(shortlist.features(), samples.moments(), LIMIT);
    Matrix identity = Matrix.zeros(d, d);
    IntStream.range(0, d).forEach(j -> identity.set(j, j, 1));
    return new Weighting(
        shortlist,
        new Discriminants(
                shortlist,
                inputs,
                inputs.apply(samples.data(), context.workers()),
                identity,
                partition,
                context.kernels())
            .of(tested.transformed().values(), tested.transformed().moments()));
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
