package io.tvs.core.noise;

import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.search.Search;
import io.tvs.core.search.Shortlist;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;

/**
 * The paper's model: features vary independently, so every one that follows the clusters adds to
 * what is known. Each is clipped, and put in units of its own noise.
 */
public final class IndependentNoise implements NoiseModel {
  private static final double SURE = 0.99;

  private final Optional<Search> search;

  /**
   * A search of the same samples, if there was one, has already weighed its partitions' features.
   */
  public IndependentNoise(Optional<Search> search) {
    this.search = search;
  }

  @Override
  public Noise kind() {
    return Noise.INDEPENDENT;
  }

  @Override
  public Weighting fit(Sketch samples, Partition partition, Context context) {
    Workers workers = context.workers();
    Shortlist own =
        search
            .flatMap(
                done ->
                    done.ranked().stream()
                        .filter(scored -> scored.partition().equals(partition))
                        .findFirst()
                        .map(
                            scored ->
                                Shortlist.of(scored, done.screen(), samples.data().columns())))
            .orElseGet(
                () ->
                    Shortlist.of(
                        Scores.effectSizes(
                            samples.sums(partition, workers), samples.moments(), partition),
                        samples.moments(),
                        partition));
    Shortlist shortlist = samples.isWhole() ? own : onAllRows(own, samples, partition, context);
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

  /**
   * Every row shows faint features that a sketch cannot, and clears those that passed there by
   * chance.
   */
  private static Shortlist onAllRows(
      Shortlist own, Sketch samples, Partition partition, Context context) {
    Workers workers = context.workers();
    // A doubtful feature that helped to label the rows would then seem to follow them.
    int[] sure = Arrays.stream(own.features()).filter(j -> own.inclusion()[j] > SURE).toArray();
    Projection space =
        (2 * sure.length > own.features().length ? own.restrictedTo(sure) : own)
            .space(samples.data(), partition, workers);
    Partition lifted =
        samples.lift(partition, samples.reduce(space, partition, context, new Seed(1)), workers);
    Shortlist all = Shortlist.of(samples.all(), samples.allMoments(), lifted, workers);
    int[] usable = Arrays.stream(all.features()).filter(samples.moments()::varies).toArray();
    return usable.length == 0 ? own : all.restrictedTo(usable);
  }
}
