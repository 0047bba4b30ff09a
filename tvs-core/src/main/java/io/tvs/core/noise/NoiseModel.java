package io.tvs.core.noise;

import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.Context;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Locale;
import java.util.Optional;

/** What is assumed of the variation within clusters. */
public interface NoiseModel {
  /** Faint features are lost with every row that is held out, so the folds are small. */
  int FOLDS = 8;

  Noise kind();

  /** Returns the word for summary.json. */
  default String name() {
    return kind().name().toLowerCase(Locale.ROOT);
  }

  /**
   * Learns from some samples, in their clusters, which features count and how much.
   *
   * @param sums of those clusters, over the samples or over more rows
   */
  Weighting fit(Sketch samples, Partition partition, PartSums sums, Context context);

  default Weighting fit(Sketch samples, Partition partition, Context context) {
    return fit(samples, partition, PartSums.of(samples, partition, context.workers()), context);
  }

  /**
   * Returns the space in which to label all the rows of a group, if their sums would give a better
   * weighting than a sketch did.
   */
  default Optional<Projection> spaceForAllRows(
      Weighting ofSketch, Sketch samples, Partition partition, Context context) {
    return Optional.empty();
  }

  /**
   * Returns each sample's squared distances to the centres, as if it had no part in the fit. A
   * transform's estimate belongs to all the samples, so only the centres can then leave one out.
   */
  default Optional<Matrix> heldOut(Sketch samples, Partition partition, Context context) {
    if (kind() != Noise.TRANSFORMED) {
      return CrossFit.distances(this, FOLDS, samples, partition, context);
    }
    Projection space = fit(samples, partition, context).space(partition);
    return Optional.of(
        CrossFit.leftOutOfCentres(
            space.apply(samples.data(), context.workers()), Labels.of(partition)));
  }
}
