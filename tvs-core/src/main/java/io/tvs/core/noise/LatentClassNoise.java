package io.tvs.core.noise;

import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.TableColumns;
import io.tvs.core.embedding.TableValues;
import io.tvs.core.judge.LatentClasses;
import io.tvs.core.paper.transform.Untransformed;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.rows.Sketch;

/**
 * The rows of an ordinary table are drawn from {@link LatentClasses}. They are clustered on their
 * log odds, to which each attribute adds once.
 */
public record LatentClassNoise(TableColumns columns) implements NoiseModel {
  @Override
  public Noise kind() {
    return Noise.LATENT_CLASS;
  }

  @Override
  public Weighting fit(Sketch samples, Partition partition, PartSums sums, Context context) {
    TableValues table = TableValues.of(columns, samples, context.workers());
    return Weighting.ofEvery(
        Shortlist.of(sums)
            .restrictedTo(LatentClasses.of(table, partition).shortlist())
            .varyingIn(samples),
        samples,
        current -> {
          LatentClasses classes = LatentClasses.of(table, current);
          return new Untransformed(
              samples.data(),
              samples.moments(),
              selected -> classes.space(selected, context.kernels()),
              context.workers());
        });
  }
}
