package io.tvs.core.noise;

import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.search.Search;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.support.Sketch;
import io.tvs.numerics.support.Vectors;
import java.util.Optional;

/**
 * The paper's model: features vary independently, so every one that follows the clusters adds to
 * what is known. Each is clipped, and put in units of its own noise.
 */
public final class IndependentNoise implements NoiseModel {
  private final Optional<Search> search;

  /**
   * A search of the same samples, if there was one, has already weighed its partitions' features.
   */
  public IndependentNoise(Optional<Search> search) {
    this.search = search;
  }

  @Override
  public String name() {
    return "independent";
  }

  @Override
  public Weighting fit(Sketch samples, Partition partition, Context context) {
    Workers workers = context.workers();
    Shortlist shortlist =
        search
            .flatMap(
                done ->
                    done.ranked().stream()
                        .filter(scored -> scored.partition().equals(partition))
                        .findFirst()
                        .map(
                            scored ->
                                Shortlist.of(scored, done.screen(), samples.data().columns())))
            .orElseGet(() -> Shortlist.of(samples.data(), samples.moments(), partition, workers));
    Projection whole = shortlist.space(samples.data(), partition, workers);
    return Weighting.of(
        shortlist,
        samples,
        selected -> {
          int[] places = shortlist.places(selected);
          return new Projection(
              selected,
              Vectors.pick(whole.origin(), places),
              Vectors.pick(whole.scale(), places),
              Vectors.pick(whole.limit(), places),
              Optional.empty());
        },
        workers);
  }
}
