package io.tvs.core.noise;

import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.Transform;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.covariance.EstimateSession;
import io.tvs.numerics.support.rows.Sketch;
import java.util.function.Function;

/**
 * The features worth testing, and the space in which any of them are clustered.
 *
 * @param weighed the features that the spaces have weights for
 * @param spaces fits the space to a partition of the samples
 */
public record Weighting(
    Shortlist shortlist, Shortlist weighed, Sketch samples, Transform.Session spaces) {
  static Weighting of(
      Shortlist shortlist, Sketch samples, Function<Partition, Representation> fit) {
    return new Weighting(
        shortlist, shortlist, samples, new EstimateSession(samples.rows().length, fit));
  }

  /** As {@link #of}, for spaces that can weigh any feature. */
  static Weighting ofEvery(
      Shortlist shortlist, Sketch samples, Function<Partition, Representation> fit) {
    return new Weighting(
        shortlist,
        shortlist.restrictedTo(samples.moments().varying()),
        samples,
        new EstimateSession(samples.rows().length, fit));
  }

  /** Returns the spaces for a selection of any features, shortlisted or not. */
  public Transform.Session widened(Workers workers) {
    return new EstimateSession(
        samples.rows().length,
        partition -> new Widened(spaces.given(partition), weighed, samples, workers));
  }

  /** Returns the space of the whole shortlist. */
  public Projection space(Partition partition) {
    return spaces.given(partition).projection(shortlist.features());
  }

  /** Returns the partition after k-means in that space. */
  public Partition improve(Partition partition) {
    return KMeans.improve(spaces.given(partition).factor(shortlist.features()), partition);
  }
}
