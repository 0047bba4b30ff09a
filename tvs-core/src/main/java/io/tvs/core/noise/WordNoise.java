package io.tvs.core.noise;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Representation;
import io.tvs.core.judge.MultinomialMixture;
import io.tvs.core.paper.transform.Untransformed;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.rows.Sketch;

/**
 * Documents are draws of words. A short one has few of the telling words, so the list is long, and
 * each word weighs by the logarithm of its odds between clusters.
 */
public final class WordNoise implements NoiseModel {
  private static final int WORDS_PER_CLUSTER = 600;

  @Override
  public Noise kind() {
    return Noise.MULTINOMIAL;
  }

  @Override
  public Weighting fit(Sketch samples, Partition partition, PartSums sums, Context context) {
    Shortlist shortlist = Contrasts.of(sums).strongest(WORDS_PER_CLUSTER);
    return Weighting.of(
        shortlist, samples, current -> logOdds(shortlist, samples, current, context));
  }

  private static Representation logOdds(
      Shortlist shortlist, Sketch samples, Partition partition, Context context) {
    Matrix logs =
        MultinomialMixture.logProbabilities(
                samples.data().clusterSums(partition, context.workers()),
                samples.moments().varying().length)
            .gatherColumns(shortlist.features(), Workers.serial());
    Matrix odds = Points.centred(logs).transposed();
    return new Untransformed(
        samples.data(),
        samples.moments(),
        selected ->
            Discriminants.after(
                Projection.onto(selected, samples.moments())
                    .withWeights(odds.gatherRows(shortlist.places(selected), Workers.serial())),
                samples.data(),
                partition,
                context),
        context.workers());
  }
}
